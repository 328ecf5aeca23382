package org.lungbench.mechanics.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

class HoldTest {
    private static final double CM_H2O = 98.0665;

    @Test
    void separatesTheFastDropFromTheSlow() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.viscoResistance = 400;
        lung.pause = 3;
        Row summary = Analyses.run("hold", lung.record(4)).summary();
        assertEquals(4, summary.number("accepted"));
        assertWithin(800 * Ventilation.FLOW, summary.number("fast_drop"), 0.04);
        assertWithin(400 * Ventilation.FLOW * (1 - Math.exp(-1 / 0.4)), summary.number("slow_drop"), 0.08);
        assertWithin(800, summary.number("resistance"), 0.04);
        assertWithin(4e-4, summary.number("compliance"), 0.02);
    }

    @Test
    void testLung() throws LungbenchException {
        Row summary = Analyses.run("hold", Analyses.open(Checkout.sample("test-lung-hold.csv")))
                .summary();
        assertEquals(3, summary.number("accepted"));
        assertWithin(0.001, summary.number("compliance"), 0.01);
        assertWithin(300, summary.number("peep"), 0.01);
        assertWithin(1420, summary.number("resistance"), 0.02);
    }

    @Test
    void aLeakLeavesNoPlateau() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.leak = 1.2e-4;
        Result result = Analyses.run("hold", lung.record(3));
        assertContains(Analyses.failure(result), "rejected");
        assertContains(result.rows().get(0).text("reason"), "leak");
    }

    @Test
    void withoutAPauseItSaysWhatItLookedFor() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.pause = 0;
        assertContains(Analyses.failure(Analyses.run("hold", lung.record(3))), "no hold was found");
        assertContains(
                Analyses.failure(Analyses.run("hold", Analyses.open(Checkout.sample("rint-session.csv")))),
                "no hold was found");
    }

    @Test
    void servoUPlateauIsTheVentilatorsOwn() throws LungbenchException {
        Result result = Analyses.run("hold", Analyses.open(Checkout.real("servo-u/1769620119673.txt")));
        List<Row> steady =
                result.rows().stream().filter(row -> row.number("time") > 7).toList();
        assertEquals(6, steady.size());
        for (Row row : steady) {
            assertEquals(32, row.number("plateau") / CM_H2O, 1);
            assertEquals(7.65, row.number("peep") / CM_H2O, 0.3);
        }
        assertEquals(32, result.summary().number("plateau") / CM_H2O, 1);
        assertTrue(Double.isNaN(result.summary().number("resistance")));
    }

    @Test
    void pb840HasFiveHolds() throws LungbenchException {
        Result result = Analyses.run("hold", Analyses.open(Checkout.real("pb840/holds.csv")));
        assertArrayEquals(
                new double[] {13.04, 25.64, 44.20, 74.78, 81.34},
                result.rows().stream().mapToDouble(row -> row.number("time")).toArray(),
                0.05);
        result.rows().forEach(row -> assertEquals(21.1, row.number("plateau") / CM_H2O, 0.2));
    }

    /** Its time constant is 1.2 s in an expiration of 1.5 s. */
    private static Ventilation obstructed() {
        Ventilation lung = new Ventilation();
        lung.resistance = 2000;
        lung.expiratoryFactor = 1.5;
        lung.expiration = 1.5;
        return lung;
    }

    private static double intrinsicPeep() {
        double kept = Math.exp(-1.5 / 1.2);
        return 0.5 * kept / (1 - kept) / 4e-4;
    }

    @Test
    void trappedGasIsEstimatedFromTheFlowThatRemains() throws LungbenchException {
        Result result = Analyses.run("hold", obstructed().record(12));
        assertWithin(4e-4, result.summary().number("compliance"), 0.03);
        assertWithin(Ventilation.PEEP + intrinsicPeep(), result.summary().number("total_peep"), 0.03);
        assertWithin(Ventilation.PEEP, result.summary().number("peep"), 0.01);
        assertContains(result.warnings(), "gas is trapped", "intrinsic PEEP");
    }

    @Test
    void anExpiratoryHoldMeasuresItEvenWhereTheFlowMisleads() throws LungbenchException {
        Ventilation lung = obstructed();
        lung.rohrer = 8000;
        lung.expiratoryHold = 9;
        Result result = Analyses.run("hold", lung.record(14));
        assertEquals(1, result.summary().number("expiratory_holds"));
        assertWithin(4e-4, result.summary().number("compliance"), 0.02);
        assertWithin(0.5 / 4e-4, result.summary().number("driving_pressure"), 0.02);
        assertEquals(
                result.rows().size(),
                result.figures().stream().filter(each -> each.row().isPresent()).count());
    }

    @Test
    void withoutAnInspiratoryHoldThereIsStillTheTotalPeep() throws LungbenchException {
        Ventilation lung = obstructed();
        lung.pause = 0;
        lung.expiratoryHold = 7;
        Result result = Analyses.run("hold", lung.record(10));
        assertEquals("", Analyses.failure(result));
        assertWithin(Ventilation.PEEP + intrinsicPeep(), result.summary().number("total_peep"), 0.02);
    }

    @Test
    void aHoldOnAStackedBreathIsRejected() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.doubleTrigger = 2;
        Result result = Analyses.run("hold", lung.record(6));
        assertEquals(1, result.summary().number("rejected"));
        assertContains(result.rows().get(3).text("reason"), "stacked breath");
        assertContains(result.figures().get(4).title(), "rejected (stacked breath)");
    }

    @Test
    void aDelayBetweenTheChannelsIsCorrected() throws LungbenchException {
        Recording prompt = new Ventilation().record(5);
        Signal flow = prompt.flow();
        Result result = Analyses.run(
                "hold",
                Analyses.recording(
                        prompt.rate(), prompt.pressure(), Signal.generate(flow.size(), i -> flow.interpolate(i - 8))));
        assertWithin(800, result.summary().number("resistance"), 0.04);
        assertContains(result.warnings(), "lag the pressure by 40 ms");
    }

    @Test
    void anEffortThatEndsInTheHoldWithholdsTheResistance() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.muscles = (breath, time) -> Ventilation.pull(600, time, 0.1, 1.2);
        Result result = Analyses.run("hold", lung.record(5));
        assertEquals(Optional.empty(), result.summary().value("resistance"));
        assertWithin(4e-4, result.summary().number("compliance"), 0.03);
        assertContains(result.warnings(), "climbs to the plateau");
    }

    @Test
    void noiseInAHoldIsNotBlamedOnALeakOrAnEffort() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.pause = 0.4;
        Recording quiet = lung.record(10);
        Result result =
                Analyses.run("hold", Analyses.recording(200, Analyses.noisy(quiet.pressure(), 100, 5), quiet.flow()));
        assertEquals(
                List.of(Cause.NOISE),
                result.rows().stream()
                        .flatMap(row -> row.findings().stream())
                        .map(Finding::cause)
                        .distinct()
                        .toList());
    }

    @Test
    void aLeakThatTheVentilatorMakesUpIsNamed() throws LungbenchException {
        Recording tight = new Ventilation().record(6);
        Signal pressure = tight.pressure();
        Signal flow = tight.flow();
        Recording leaking = Analyses.recording(
                tight.rate(),
                pressure,
                Signal.generate(flow.size(), i -> flow.get(i) + 7e-5 * (pressure.get(i) - Ventilation.PEEP)));
        assertContains(Analyses.failure(Analyses.run("hold", leaking)), "as with a leak");
    }
}
