package org.lungbench.papers.internal;

import org.hipparchus.distribution.continuous.TDistribution;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Row;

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
        Row limited = sheet.analyse(
                        Sheet.simulate("flow-limited", "interruption", "collapsible=true" + CLOSURE), "spike", "")
                .summary();
        Row free = sheet.analyse(
                        Sheet.simulate("flow-limited", "interruption", "collapsible=false" + CLOSURE), "spike", "")
                .summary();
        sheet.add(
                "Spike area with flow limitation, in mL",
                Published.between("10.6–70.8", 10.6, 70.8),
                1000 * limited.number("spike_area"));
        sheet.add(
                "Spike area in obstruction without it, in mL",
                Published.between("1.3–6.3", 1.3, 6.3),
                1000 * free.number("spike_area"));
        sheet.add(
                "Δpeak flow with flow limitation, in mL/s",
                Published.between("532–2905", 532, 2905),
                1000 * limited.number("delta_peak_flow"));
        sheet.add(
                "Δpeak flow in obstruction without it, in mL/s",
                Published.between("101–297", 101, 297),
                1000 * free.number("delta_peak_flow"));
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
