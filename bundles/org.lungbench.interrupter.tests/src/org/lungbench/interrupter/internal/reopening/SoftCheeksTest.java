package org.lungbench.interrupter.internal.reopening;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.interrupter.internal.Findings;
import org.lungbench.testing.Analyses;

/** Rint of a linear lung behind cheeks, which fill with a time constant of resistance times compliance. */
class SoftCheeksTest {
    @ParameterizedTest
    @CsvSource({"1400, 2.2e-5, 500", "1000, 4e-5, 200", "2500, 1.2e-5, 1000"})
    void aPressureThatHasNotEquilibratedIsSaidAndTheNamedAlgorithmDoesBetter(
            double resistance, double cheeks, double rate) throws LungbenchException {
        Recording recording = new LinearSubject(resistance, 2e-3, cheeks, 100, 1).record(0.5, rate, 0.001, 1);
        Result usual = Analyses.run("rint", recording);
        Result late = Analyses.run("rint", recording, "algorithm=end-interruption");

        assertTrue(usual.summary().number("rint") < 0.8 * resistance);
        assertEquals(
                List.of("algorithm=end-interruption"),
                Findings.remedies(Findings.assertFound(usual, Finding.Severity.WARNING, Cause.of("soft cheeks"))));
        assertWithin(resistance, late.summary().number("rint"), 0.15);
        assertFalse(late.warnings().toString().contains("equilibrated"));
    }

    @ParameterizedTest
    @CsvSource({"300, 2.2e-5, 0.001", "1400, 2e-6, 0.001", "300, 2e-6, 0.01"})
    void healthyAirwaysFirmCheeksAndASmoothingSensorAreNot(double resistance, double cheeks, double sensorTime)
            throws LungbenchException {
        Result result = Analyses.run(
                "rint", new LinearSubject(resistance, 1e-3, cheeks, 100, 1).record(0.5, 200, sensorTime, 1));

        assertEquals(Optional.empty(), result.failure());
        assertFalse(result.warnings().toString().contains("equilibrated"));
    }

    @ParameterizedTest
    @CsvSource({"2000, 6e-5, 200, 0.1", "3000, 4e-5, 1000, 0.1", "2000, 6e-5, 500, 0.15", "3000, 6e-5, 200, 0.1"})
    void aClosureThatEndsBeforeThePressureHasEquilibratedIsSaid(
            double resistance, double cheeks, double rate, double hold) throws LungbenchException {
        Recording recording = new LinearSubject(resistance, 2e-3, cheeks, 100, 1).record(0.5, rate, 0.001, 1, hold);
        Result late = Analyses.run("rint", recording, "algorithm=end-interruption");
        assertTrue(late.summary().number("rint") < 0.8 * resistance);
        assertEquals(
                List.of(),
                Findings.assertFound(late, Finding.Severity.WARNING, Cause.of("soft cheeks"))
                        .remedies());
    }
}
