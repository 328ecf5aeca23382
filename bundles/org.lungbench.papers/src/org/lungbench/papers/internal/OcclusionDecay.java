package org.lungbench.papers.internal;

import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.quality.Polynomial;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Row;

/** Howe et al. 2020. */
final class OcclusionDecay {
    /** Its Table 4: each subject's mean Rocc in cmH2O·s/L, with 0, 0.4, 0.8 and 1.2 added. */
    private static final double[][] ROCC = {
        {3.46, 3.19, 3.60, 4.62},
        {3.63, 3.72, 4.54, 5.07},
        {3.48, 4.09, 4.42, 4.84},
        {3.82, 3.99, 4.23, 4.86},
        {4.73, 5.06, 5.37, 5.78},
        {6.05, 6.64, 6.61, 6.87},
        {3.53, 4.18, 4.20, 4.67},
        {5.60, 5.42, 5.85, 6.18},
        {3.75, 4.03, 4.37, 5.01},
        {3.73, 4.09, 4.51, 4.40},
        {4.69, 5.03, 5.75, 5.93},
        {4.17, 5.28, 5.12, 5.08},
        {6.70, 7.09, 8.15, 8.24},
        {4.36, 5.36, 5.39, 5.15},
        {3.74, 3.92, 4.84, 5.13}
    };

    private static final double STEP = 0.4;
    /** Its Fig. 1 has 500 Ω and 200 µF, read here as Pa·s/L and L/Pa, and a shutter of 200 ms. */
    private static final String CIRCUIT = "R=500 C=2e-4 Rsensor=0 Rvalve=0.01 valve=ideal hold=0.2 period=2"
            + " inspiration=0.8 effort=2500 first=5 every=0 breaths=6";

    /** The paper does not say how long into the expiration it closes, in s. The second is our choice. */
    private static final double[] CLOSED_AFTER = {0.05, 0.08, 0.15, 0.3};

    private OcclusionDecay() {}

    private static Row decay(Sheet sheet, double after) throws LungbenchException {
        return sheet.analyse(Sheet.simulate("one-compartment", "breathing", CIRCUIT + " after=" + after), "decay", "")
                .summary();
    }

    /** Returns the least-squares rise from one level to the next. */
    private static double rise(double[] values) {
        return Polynomial.fit(Signal.of(values), new Span(0, values.length), 1).slope();
    }

    static void fill(Sheet sheet) throws LungbenchException {
        Row decay = decay(sheet, CLOSED_AFTER[1]);
        sheet.add("Decay rate of its circuit, in 1/s", Published.near("1/RC = 10", 10), decay.number("decay_rate"));
        sheet.add(
                "Its elastance in kPa/L, and resistance in kPa·s/L",
                Published.near("5 and 0.5", 5, 0.5),
                decay.number("elastance") / 1000,
                decay.number("resistance") / 1000);
        Signal.Builder elastances = new Signal.Builder();
        for (double after : CLOSED_AFTER) {
            elastances.add(decay(sheet, after).number("elastance") / 1000);
        }
        Signal range = elastances.build();
        sheet.add(
                "Least and most elastance for closures 50 to 300 ms into expiration",
                Published.near("5", 5, 5),
                range.min(),
                range.max());
        sheet.add(
                "Mean rise of Rocc in its Table 4 for each added 0.4 cmH2O·s/L",
                Published.near("0.4 expected", STEP),
                Stream.of(ROCC).mapToDouble(OcclusionDecay::rise).average().orElseThrow());
        double[] simulated = new double[4];
        for (int k = 0; k < simulated.length; k++) {
            String subject = "trigger=peak-flow hold=0.2 effort=900 R=" + (3.5 + k * STEP) * Sheet.CM_H2O;
            simulated[k] = sheet.rint(Sheet.simulate("one-compartment", "breathing", subject), "rocc") / Sheet.CM_H2O;
        }
        sheet.add("The same for a simulated subject", Published.near("0.4 expected", STEP), rise(simulated));
    }
}
