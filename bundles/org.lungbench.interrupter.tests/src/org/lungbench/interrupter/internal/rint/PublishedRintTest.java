package org.lungbench.interrupter.internal.rint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

/** The papers' experiments with Rint, in simulation, and its reference values. */
class PublishedRintTest {
    @Test
    void addedResistancesRaiseRoccByThoseSteps() throws LungbenchException {
        double step = Unit.of("cmH2O*s/L").toBase(0.4);
        double[] rocc = new double[4];
        for (int k = 0; k < rocc.length; k++) {
            Recording run = Simulations.run(
                    "dubois",
                    "breathing",
                    "Raw=" + (250 + k * step),
                    "effort=1200",
                    "after=0.45",
                    "hold=0.2",
                    "rate=200",
                    "pressure_filter=25",
                    "flow_filter=60",
                    "flow_noise=0.005");
            rocc[k] = Analyses.run("rint", run, "algorithm=rocc").summary().number("rint");
            assertEquals(k * step, rocc[k] - rocc[0], 0.08 * k * step);
        }
    }

    @Test
    void merkusPredictsForChildrenOnly() throws LungbenchException {
        Recording session = Analyses.open(Checkout.sample("rint-session.csv"));
        Row child = Analyses.run("rint", session, "age=7", "height=125cm").summary();
        assertWithin(645.65, child.number("rint_predicted"), 1e-4);
        assertEquals(Math.log10(child.number("rint") / 645.65) / 0.093, child.number("rint_z"), 1e-3);
        Result adult = Analyses.run("rint", session, "age=30", "height=1.8");
        assertContains(adult.warnings(), "merkus-2002", "outside its range of 3 to 13");
        assertEquals(Optional.empty(), adult.summary().value("rint_predicted"));
    }

    private static Result change(double before, double after, String... subject) throws LungbenchException {
        return Method.of("rint", Analyses.pairs(subject))
                .against(Analyses.run("rint", Simulations.run("one-compartment", "", "R=" + before)))
                .apply(Simulations.run("one-compartment", "", "R=" + after), Progress.NONE);
    }

    @ParameterizedTest
    @CsvSource({"1500, 1220, true", "1500, 1260, false", "600, 360, false"})
    void aPreschoolChildRespondsWithAFallOfOver260(double before, double after, boolean responds)
            throws LungbenchException {
        Row summary = change(before, after, "age=5").summary();
        assertEquals(after / before - 1, summary.number("rint_change"), 0.005);
        assertEquals(Optional.of(responds), summary.value("rint_response"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"age=2", "age=7", "age=60", "sex=male"})
    void nobodyElseGetsAVerdictOnTheChange(String subject) throws LungbenchException {
        Result result = change(1500, 900, subject);
        assertEquals(-0.4, result.summary().number("rint_change"), 0.005);
        assertEquals(Optional.empty(), result.summary().value("rint_response"));
        assertContains(result.warnings(), "2.5 to 6.5 years");
    }

    @Test
    void merkusHoldsForExpirationOnly() throws LungbenchException {
        ShutterSession session = new ShutterSession();
        session.inspiratory = true;
        Result result = Analyses.run("rint", session.record(), "age=7", "height=125cm");
        assertEquals("inspiration", result.summary().text("phase"));
        assertEquals(Optional.empty(), result.summary().value("rint_z"));
        assertContains(result.warnings(), "holds for expiratory Rint");
    }

    @Test
    void theBaselinesValueAndWarningsAreRepeated() throws LungbenchException {
        Result result = change(1500, 900, "age=5");
        assertWithin(1500, result.summary().number("rint_baseline"), 0.01);
        assertContains(result.warnings(), "Baseline: The median rests on only 1");
    }
}
