package org.lungbench.mechanics.internal.box;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.simulation.network.Law;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.simulation.network.Waveform;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

/** A simulated subject in a simulated box: quiet breaths, then panting against the shutter from 20.4 s on. */
class PlethysmographyTest {
    private static final double FRC = 3.2;
    private static final double BOX = 700;
    private static final double RATE = 100;

    private static Recording inTheBox(String model, double effort, String... settings) throws LungbenchException {
        Signal times = Signal.times(0, RATE, 2401);
        Waveform muscles = Waveform.through(
                times,
                times.map(t -> t < 20.4
                        ? -effort * (1 - Math.cos(Math.PI * t / 2)) / 2
                                + (t % 4 > 2 ? 0.5 * effort * Math.pow(Math.sin(Math.PI * t / 2), 2) : 0)
                        : -effort * (1 - Math.cos(Math.PI * 10.2)) / 2 - 600 * Math.sin(1.6 * Math.PI * (t - 20.4))));
        Protocol protocol = (all, bench) -> bench.attach(new Branch.Governed(
                        Branch.MOUTH,
                        Branch.ATMOSPHERE,
                        TimedResistance.startingAt(40).hold(20.4, Law.SHUT).build()))
                .drive(muscles)
                .fromRest()
                .lasting(24);
        Recording run = Simulation.of(Lung.open(model), "box", protocol)
                .with(Analyses.pairs(settings))
                .with("rate", RATE)
                .probing(Gauge.parse("p(alv)"))
                .run(Progress.NONE);
        Signal volume = run.flow().integral(RATE);
        Signal alveolar = Simulations.channel(run, "p(alv)");
        // Boyle's law gives the shift volume, the air around the body takes it up adiabatically, and the box warms.
        Signal box = Signal.generate(
                run.size(),
                i -> -alveolar.get(i)
                                * (FRC + volume.get(i) - volume.get(1600))
                                / 95_049
                                * 1.4
                                * 101_325
                                / (BOX - 75 / 1.07)
                        + 0.002 * i);
        return Recording.builder(RATE)
                .pressure(Analyses.noisy(run.pressure(), 1, 1))
                .flow(Analyses.noisy(run.flow(), 0.003, 2))
                .channel(new Channel("Pbox", Role.OTHER, Unit.PRESSURE, Analyses.noisy(box, 0.01, 3)))
                .build();
    }

    private static Result run(Recording recording) throws LungbenchException {
        return Analyses.run("plethysmography", recording, "box_volume=700", "weight=75");
    }

    @Test
    void gasVolumeFrcAndResistanceOfAKnownLung() throws LungbenchException {
        Result result = run(inTheBox("one-compartment", 700, "R=200"));
        assertWithin(FRC, result.summary().number("frc"), 0.02);
        assertTrue(result.summary().number("gas_volume") > result.summary().number("frc"));
        assertWithin(200, result.summary().number("effective_resistance"), 0.04);
        assertTrue(result.summary().number("pressure_r_squared") > 0.9
                && result.summary().number("flow_r_squared") > 0.9);
        assertEquals(Optional.of(false), result.summary().value("flow_limited"));
        assertEquals(List.of(), result.warnings());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyTheCollapsibleAirwayHasANegativeInterval(boolean collapsible) throws LungbenchException {
        Row summary = run(inTheBox("flow-limited", 1200, "collapsible=" + collapsible))
                .summary();
        assertEquals(Optional.of(collapsible), summary.value("flow_limited"), summary.toString());
        assertWithin(FRC, summary.number("frc"), 0.05);
    }

    @Test
    void anUncalibratedBoxGivesResistanceButNoVolume() throws LungbenchException {
        Result result = Analyses.run("plethysmography", inTheBox("one-compartment", 700, "R=200"));
        assertContains(result.warnings(), "not calibrated");
        assertTrue(Double.isNaN(result.summary().number("frc")));
        assertWithin(200, result.summary().number("effective_resistance"), 0.15);
        assertContains(
                Analyses.failure(Analyses.run("plethysmography", Analyses.open(Checkout.sample("spike.csv")))),
                "no column with the box");
    }

    /** Quiet breaths, a full inspiration of 4.2 L, and a forced expiration of 4 L. */
    private static Recording forced(double timeConstant) {
        Signal flow = Signal.times(0, 200, 6000)
                .map(t -> t < 8
                        ? 0.5 * Math.sin(Math.PI * t / 2)
                        : t < 10
                                ? 4.2 * Math.PI / 4 * Math.sin(Math.PI * (t - 8) / 2)
                                : t < 10.5
                                        ? 0
                                        : -4
                                                / timeConstant
                                                * (Math.exp(-(t - 10.5) / timeConstant) - Math.exp(-(t - 10.5) / 0.01))
                                                / (1 - 0.01 / timeConstant));
        return Recording.builder(200).flow(Analyses.noisy(flow, 0.01, 4)).build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5})
    void fev1AndVitalCapacity(double timeConstant) throws LungbenchException {
        Row summary = Analyses.run("spirometry", forced(timeConstant)).summary();
        assertEquals(1, summary.number("accepted"));
        assertWithin(4 * (1 - Math.exp(-1 / timeConstant)), summary.number("fev1"), 0.01);
        assertWithin(4, summary.number("fvc"), 0.01);
        assertWithin(4.2, summary.number("vc"), 0.01);
    }

    @Test
    void saturatedAirAtTwentyDegreesGrowsByATenth() throws LungbenchException {
        Row summary = Analyses.run("spirometry", forced(0.5), "btps=true", "temperature=20", "humidity=100%")
                .summary();
        assertEquals(1.102, summary.number("btps_factor"), 0.001);
        assertWithin(4 * 1.102, summary.number("fvc"), 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rint-session.csv", "lfx-layout.csv", "decay.csv"})
    void quietBreathingIsNoForcedExpiration(String sample) throws LungbenchException {
        assertContains(
                Analyses.failure(Analyses.run("spirometry", Analyses.open(Checkout.sample(sample)))),
                "no forced expiration");
    }
}
