package org.lungbench.papers.internal;

import org.hipparchus.distribution.continuous.TDistribution;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;

/** The study of the interrupter technique against body plethysmography. */
final class FlowLimitation {
    private static final int GROUP = 11;
    private static final String CLOSURE = " start=0.2 hold=0.25 tail=0.6";

    private FlowLimitation() {}

    static void fill(Sheet sheet) throws LungbenchException {
        tests(sheet, "occlusion flow", "<0.05, NS, NS", 646, 155, 496, 116, 623, 216);
        tests(sheet, "maximal flow", "<0.001, <0.05, <0.05", 1747, 633, 934, 185, 1267, 420);
        tests(sheet, "Δpeak flow", "<0.005, <0.005, NS", 954, 676, 203, 76, 211, 115);
        tests(sheet, "spike area", "<0.001, <0.0005, NS", 27.6, 18.3, 4.6, 2.3, 3.4, 2.0);
        Row limited = spike(sheet, true);
        Row free = spike(sheet, false);
        within(sheet, "Spike area with flow limitation, in mL", 10.6, 70.8, limited.number("spike_area"));
        within(sheet, "Spike area in obstruction without it, in mL", 1.3, 6.3, free.number("spike_area"));
        within(sheet, "Δpeak flow with flow limitation, in mL/s", 532, 2905, limited.number("delta_peak_flow"));
        within(sheet, "Δpeak flow in obstruction without it, in mL/s", 101, 297, free.number("delta_peak_flow"));
    }

    private static Row spike(Sheet sheet, boolean collapsible) throws LungbenchException {
        Recording closure = Sheet.simulate("flow-limited", "interruption", "collapsible=" + collapsible + CLOSURE);
        return sheet.analyse(closure, "spike", "").summary();
    }

    /** Holds a value in litres to a published range in millilitres. */
    private static void within(Sheet sheet, String quantity, double low, double high, double litres) {
        String range = Numbers.brief(low, 4) + "–" + Numbers.brief(high, 4);
        sheet.add(quantity, Published.between(range, low, high), 1000 * litres);
    }

    /** Takes the mean and the SD of each of the three groups of Table 2. */
    private static void tests(Sheet sheet, String measure, String published, double... moments) {
        sheet.add(
                "p for " + measure + ": AO+ and AO−, AO+ and C, AO− and C",
                Published.levels(published),
                p(moments, 0, 2),
                p(moments, 0, 4),
                p(moments, 2, 4));
    }

    private static double p(double[] moments, int one, int other) {
        return 2
                * new TDistribution(2 * GROUP - 2)
                        .cumulativeProbability(-Math.abs(moments[one] - moments[other])
                                * Math.sqrt(GROUP)
                                / Math.hypot(moments[one + 1], moments[other + 1]));
    }
}
