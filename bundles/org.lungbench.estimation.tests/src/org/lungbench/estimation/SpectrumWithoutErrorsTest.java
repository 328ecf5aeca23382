package org.lungbench.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.estimation.FitTest.row;
import static org.lungbench.testing.Expect.assertContains;

import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.simulation.Lung;

/** Fits of one compartment to spectra in closed form, whose noise is a part of |Z| and is not stated. */
class SpectrumWithoutErrorsTest {
    private static final Signal EIGHT = Signal.of(0.2, 0.3, 0.5, 0.8, 1.3, 2, 3, 5);
    private static final Signal HUNDRED = Signal.generate(100, i -> 0.2 * Math.pow(100, i / 99.0));

    /** The lung has 300 Pa·s/L and 1 mL/Pa, and a further resistance that relaxes in 0.2 s. */
    private static Result fit(Signal hertz, double relaxing, double noise, int seed) throws LungbenchException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int count = hertz.size();
        Signal omegas = hertz.map(each -> 2 * Math.PI * each);
        Signal relaxed = omegas.map(omega -> relaxing / (1 + Math.pow(0.2 * omega, 2)));
        Signal resistance = relaxed.map(each -> 300 + each);
        Signal reactance =
                Signal.generate(count, i -> -1 / (1e-3 * omegas.get(i)) - 0.2 * omegas.get(i) * relaxed.get(i));
        Signal sds = Signal.generate(count, i -> noise * Math.hypot(resistance.get(i), reactance.get(i)));
        Signal none = hertz.map(each -> Double.NaN);
        Spectrum spectrum = new Spectrum(
                hertz,
                Signal.generate(count, i -> resistance.get(i) + sds.get(i) * random.nextGaussian()),
                Signal.generate(count, i -> reactance.get(i) + sds.get(i) * random.nextGaussian()),
                none,
                none,
                Provenance.NONE);
        return Fit.of(spectrum, Lung.open("one-compartment"))
                .with(Map.of("estimator", "lm"))
                .run(FreeParameters.DEFAULT, Progress.NONE);
    }

    @Test
    void aTrendInAShortSpectrumShowsAWrongModel() throws LungbenchException {
        for (int seed = 0; seed < 30; seed++) {
            assertTrue(fit(EIGHT, 0, 0.01, seed).summary().is("describes_data"), "seed " + seed);
            Result wrong = fit(EIGHT, 300, 0.01, seed);
            assertFalse(wrong.summary().is("describes_data"), "seed " + seed);
            assertFalse(row(wrong, "R").is("reliable"));
        }
    }

    /** Weights from the measured |Z| would make R 2 % too low, and reject the model. */
    @Test
    void theNoiseOfALongSpectrumIsNeitherATrendNorABias() throws LungbenchException {
        int fits = 40;
        double sum = 0;
        for (int seed = 0; seed < fits; seed++) {
            Result result = fit(HUNDRED, 0, 0.1, seed);
            assertTrue(result.summary().is("describes_data"), "seed " + seed);
            sum += row(result, "R").number("value");
        }
        // One fit has an SD of 3.5, so the mean of all has 0.55.
        assertEquals(300, sum / fits, 1.7);
    }

    @Test
    void tooFewFrequenciesForATestAreSaid() throws LungbenchException {
        assertContains(fit(EIGHT.slice(0, 4), 300, 0.01, 1).warnings(), "resistance_se", "few frequencies");
        assertFalse(fit(EIGHT, 0, 0.01, 1).warnings().toString().contains("few frequencies"));
    }
}
