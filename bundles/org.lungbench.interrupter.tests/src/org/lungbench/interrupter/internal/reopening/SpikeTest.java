package org.lungbench.interrupter.internal.reopening;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.Optional;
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

class SpikeTest {
    @Test
    void theReferenceSpikes() throws LungbenchException {
        Result result = Analyses.run("spike", Analyses.open(Checkout.sample("spike.csv")));
        assertEquals(3, result.summary().number("accepted"));
        assertWithin(0.95, result.summary().number("delta_peak_flow"), 0.05);
        assertWithin(0.02692, result.summary().number("spike_area"), 0.1);
        assertWithin(0.583, result.summary().number("occlusion_flow"), 0.02);
        assertTrue(result.summary().is("flow_limited"));
        assertContains(result.warnings(), "33 people");
    }

    @Test
    void betweenTheLimitsItIsUndecided() throws LungbenchException {
        Result result = Analyses.run("spike", Analyses.open(Checkout.sample("spike.csv")), "limited_area=40mL");
        assertEquals(Optional.empty(), result.summary().value("flow_limited"));
        assertContains(result.warnings(), "undecided");
    }

    @ParameterizedTest
    @CsvSource({
        "flow-limited, effort=1000, true",
        "flow-limited, effort=1000 collapsible=false, false",
        "one-compartment, effort=1000 R=900, false",
        "dubois, effort=325, false",
        "tree, cheeks=true, false",
        "tree, cheeks=true narrowing=0.4 effort=600, false"
    })
    void itTellsTheLimitedPatientFromHealthyAndMerelyObstructedLungs(String model, String settings, boolean limited)
            throws LungbenchException {
        Recording run = Simulations.run(
                model,
                "breathing",
                (settings + " breaths=4 hold=0.25 after=0.5 rate=500 flow_noise=0.005 pressure_noise=1").split(" "));
        Row summary = Analyses.run("spike", run).summary();
        System.out.println("Spike area of " + model + " " + settings + ": " + summary);
        assertEquals(4, summary.number("accepted"));
        assertEquals(Optional.of(limited), summary.value("flow_limited"));
    }

    @Test
    void theWrongKindOfRecordingIsExplained() throws LungbenchException {
        assertContains(
                Analyses.failure(Analyses.run("spike", Analyses.open(Checkout.sample("ovw-healthy.csv")))),
                "no occlusion was found");
        assertContains(
                Analyses.failure(Analyses.run("spike", Analyses.open(Checkout.sample("test-lung-hold.csv")))),
                "other phase: 3");
        assertContains(
                Analyses.run("spike", Analyses.open(Checkout.sample("dubois-noisy.csv")))
                        .rows()
                        .get(0)
                        .text("reason"),
                "0.4 s of free flow");
    }
}
