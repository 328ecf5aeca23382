package org.lungbench.interrupter.internal.eit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class EitTest {
    @Test
    void theSessionsAirwaysHave138OfIts243() throws LungbenchException {
        Row summary = Analyses.run("eit", Analyses.open(Checkout.sample("rint-session.csv")))
                .summary();
        assertWithin(137.7, summary.number("airway_resistance"), 0.1);
        assertEquals(137.7, summary.number("airway_resistance"), 2 * summary.number("airway_sd"));
        assertEquals(
                summary.number("rint"),
                summary.number("airway_resistance") + summary.number("tissue_resistance"),
                1e-9);
        assertEquals(8, summary.number("accepted"));
    }

    @ParameterizedTest
    @CsvSource({"narrowing=0.2715, cheeks=true, 210", "narrowing=0.4313, cheeks=false, 380"})
    void narrowedTreesOneOcclusionAtATime(String narrowing, String cheeks, double truth) throws LungbenchException {
        Result result = Analyses.run(
                "eit",
                Simulations.run(
                        "tree", "breathing", narrowing, cheeks, "breaths=2", "pressure_noise=1", "flow_noise=0.004"),
                "together=false");
        assertWithin(truth, result.summary().number("airway_resistance"), 0.15);
        result.rows().forEach(row -> assertEquals(truth, row.number("airway_resistance"), 3 * row.number("airway_sd")));
    }

    @Test
    void aSlowOrSmoothedRecordingGivesTheTotalAlone() throws LungbenchException {
        Recording smoothed = Simulations.run("tree", "breathing", "cheeks=true", "breaths=2", "pressure_filter=20");
        for (Recording recording : List.of(Analyses.open(Checkout.sample("lfx-layout.csv")), smoothed)) {
            Result result = Analyses.run("eit", recording);
            assertContains(result.warnings(), "cannot support the split");
            assertTrue(Double.isNaN(result.summary().number("airway_resistance"))
                    && result.summary().number("rint") > 200
                    && result.failure().isEmpty());
        }
    }

    @Test
    void aFitAtTheEdgeOfTheModelGivesOnlyTheTotal() throws LungbenchException {
        Result result = Analyses.run("eit", Analyses.open(Checkout.sample("dubois-noisy.csv")));
        assertContains(result.warnings(), "does not determine the split");
        assertTrue(Double.isNaN(result.summary().number("airway_resistance"))
                && result.summary().number("rint") > 0);
    }
}
