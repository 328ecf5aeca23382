package org.lungbench.interrupter.internal.reopening;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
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
        assertEquals(List.of(), result.warnings());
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
        "dubois, effort=450, false",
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

    @ParameterizedTest
    @CsvSource({"0.1, under 0.27 L/s", "2.2, over 1.0 L/s"})
    void outsideThePapersFlowsThereIsNoVerdict(double flow, String why) throws LungbenchException {
        Result result = Analyses.run(
                "spike", new LinearSubject(300, 8e-4, 5e-6, 1500, 0).record(flow, 200, 0, 1), "min_flow=0.02");
        assertEquals(Optional.empty(), result.summary().value("flow_limited"));
        assertContains(result.warnings(), "no verdict", why);
        assertContains(result.rows().get(0).text("outside_conditions"), why);
    }

    @Test
    void aLinearLungIsNeverFlowLimited() throws LungbenchException {
        int large = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            LinearSubject subject = new LinearSubject(
                    random.nextDouble(150, 1500),
                    Math.exp(random.nextDouble(Math.log(1e-4), Math.log(1.5e-3))),
                    Math.exp(random.nextDouble(Math.log(1e-6), Math.log(5e-5))),
                    random.nextDouble(20, 1500),
                    random.nextDouble(0, 3));
            Row summary = Analyses.run(
                            "spike",
                            subject.record(
                                    random.nextDouble(0.3, 1.2),
                                    seed % 2 == 0 ? 200 : 500,
                                    random.nextDouble(0, 0.015),
                                    seed))
                    .summary();
            large += summary.number("spike_area") > 0.0106 ? 1 : 0;
            assertFalse(summary.is("flow_limited"), () -> subject + " " + summary);
        }
        assertTrue(large > 30, "only " + large + " lungs had a spike above the limit");
    }

    @Test
    void aSmoothedAndLatePressureHidesNoFlowLimitation() throws LungbenchException {
        Recording run = Simulations.run(
                "flow-limited",
                "breathing",
                "effort=1000",
                "breaths=4",
                "hold=0.25",
                "after=0.5",
                "rate=200",
                "pressure_filter=15",
                "flow_noise=0.01");
        assertTrue(Analyses.run("spike", run).summary().is("flow_limited"));
    }

    @Test
    void aRejectedOcclusionHasItsFigure() throws LungbenchException {
        Result result = Analyses.run("spike", Analyses.open(Checkout.sample("test-lung-hold.csv")));
        assertEquals(
                List.of(0, 1, 2),
                result.figures().stream().map(each -> each.row().getAsInt()).toList());
        assertContains(result.figures().get(0).title(), "rejected (other phase)");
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
