package org.lungbench.mechanics.internal.box;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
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
        assertWithin(200 * FRC, result.summary().number("specific_resistance"), 0.05);
        assertEquals(2, result.warnings().size());
        assertContains(result.warnings(), "no full inspiration follows", "only 1 panting manoeuvre");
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

    private static Recording changed(Recording recording, UnaryOperator<Signal> flow, UnaryOperator<Signal> box)
            throws LungbenchException {
        return Recording.builder(RATE)
                .pressure(recording.pressure())
                .flow(flow.apply(recording.flow()))
                .channel(new Channel(
                        "Pbox",
                        Role.OTHER,
                        Unit.PRESSURE,
                        box.apply(recording.channel(Role.BOX).signal())))
                .build();
    }

    private static UnaryOperator<Signal> late(double seconds) {
        return signal -> Signal.generate(signal.size(), i -> signal.interpolate(i - seconds * RATE));
    }

    @ParameterizedTest
    @CsvSource({"0.26, 0.13", "0.05, 0.4", "-0.2, -0.08", "0.45, 0"})
    void delaysBetweenTheChannelsAreFoundAndCorrected(double flow, double box) throws LungbenchException {
        Result result = run(changed(inTheBox("one-compartment", 700, "R=200"), late(flow), late(box)));
        assertEquals(flow, result.summary().number("flow_delay"), 0.011);
        assertEquals(box, result.summary().number("box_delay"), 0.011);
        assertWithin(FRC, result.summary().number("frc"), 0.03);
        assertWithin(200, result.summary().number("effective_resistance"), 0.05);
        assertContains(result.warnings(), "the pressure by", "That was corrected");
    }

    @Test
    void aSettingOverridesTheDelayAndTheRejectedPantingHasItsFigure() throws LungbenchException {
        Result result = Analyses.run(
                "plethysmography",
                changed(inTheBox("one-compartment", 700, "R=200"), late(0), late(0.2)),
                "box_delay=0");
        assertContains(Analyses.failure(result), "box_delay");
        assertContains(result.figures().get(0).title(), "rejected (poor fit)");
    }

    /** Adds so many Pa of box pressure for each litre that has been inspired and has had the time to warm. */
    private static Recording warmed(double perLitre, double lag) throws LungbenchException {
        Recording sound = inTheBox("one-compartment", 700, "R=200");
        Signal volume = sound.flow().integral(RATE);
        double[] warm = {0};
        return changed(
                sound,
                late(0),
                box -> Signal.generate(box.size(), i -> {
                    warm[0] += (volume.get(i) - warm[0]) / (1 + lag * RATE);
                    return box.get(i) + perLitre * warm[0];
                }));
    }

    @Test
    void warmingWithholdsTheResistanceUnlessItIsSmallOrItsLagIsKnown() throws LungbenchException {
        Result large = run(warmed(8, 0.2));
        assertEquals(Optional.empty(), large.summary().value("effective_resistance"));
        assertEquals(Optional.empty(), large.summary().value("flow_limited"));
        assertContains(large.warnings(), "warms in the box");
        assertWithin(FRC, large.summary().number("frc"), 0.05);
        Result known =
                Analyses.run("plethysmography", warmed(8, 0.2), "box_volume=700", "weight=75", "thermal_lag=0.2");
        assertWithin(200, known.summary().number("effective_resistance"), 0.15);
        Result small = run(warmed(0.6, 0.1));
        assertWithin(200, small.summary().number("effective_resistance"), 0.1);
        assertContains(small.warnings(), "compensated");
    }

    @Test
    void aNegativeResistanceIsNeverAccepted() throws LungbenchException {
        Result result = Analyses.run(
                "plethysmography",
                changed(
                        inTheBox("one-compartment", 700, "R=200"),
                        late(0),
                        box -> Signal.generate(box.size(), i -> i < 2040 ? -box.get(i) : box.get(i))),
                "box_delay=0");
        assertEquals(Optional.empty(), result.summary().value("effective_resistance"));
        assertContains(result.warnings(), "negative");
    }

    private static Result pantedAt(double... frcs) throws LungbenchException {
        Signal times = Signal.times(0, RATE, 4000);
        Signal flow = times.map(t -> t % 12 < 8 ? 0.5 * Math.sin(Math.PI * t / 2) : 0);
        Signal mouth = Signal.generate(
                times.size(),
                i -> times.get(i) % 12 < 8 ? -40 * flow.get(i) : 800 * Math.sin(2 * Math.PI * times.get(i)));
        Signal shift = Signal.generate(
                times.size(),
                i -> (200 * flow.get(i) - mouth.get(i)) * frcs[(int) Math.min(2, times.get(i) / 12)] / 95_049);
        return Analyses.run(
                "plethysmography",
                Recording.builder(RATE)
                        .pressure(mouth)
                        .flow(flow)
                        .channel(new Channel("shift", Role.OTHER, Unit.VOLUME, shift))
                        .build());
    }

    @ParameterizedTest
    @CsvSource({"2.95, 3.05, A, 3", "2.86, 3.14, B, 3", "3.02, 3.6, B, 3.01", "3.22, 4, C, 3.11", "2.6, 3.4, D, 3"})
    void theFrcIsGradedByTheSpreadFromLowestToHighest(double first, double last, String grade, double frc)
            throws LungbenchException {
        Row summary = pantedAt(first, 3, last).summary();

        assertEquals(grade, summary.text("frc_grade"));
        assertEquals(frc, summary.number("frc"), 0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void quietBreathsAloneGiveTheSpecificResistance(double sign) throws LungbenchException {
        UnaryOperator<Signal> quiet = signal -> signal.slice(0, 2030);
        Recording whole = inTheBox("one-compartment", 700, "R=200");
        Recording recording = Recording.builder(RATE)
                .pressure(quiet.apply(whole.pressure()))
                .flow(quiet.apply(whole.flow()))
                .channel(new Channel(
                        "Pbox",
                        Role.OTHER,
                        Unit.PRESSURE,
                        quiet.apply(whole.channel(Role.BOX).signal()).map(each -> sign * each)))
                .build();
        Result result = run(recording);

        assertWithin(200 * FRC, result.summary().number("specific_resistance"), 0.05);
        assertEquals(Optional.empty(), result.summary().value("effective_resistance"));
        assertContains(result.warnings(), "only the specific resistance", "assumed_frc");
        assertContains(Analyses.failure(Analyses.run("plethysmography", recording)), "no panting", "calibrated box");
    }

    @Test
    void aSubjectWhoseBreathsAreShorterThanPantingIsTooSmall() throws LungbenchException {
        Signal flow = Signal.times(0, 1000, 3000).map(t -> 0.002 * Math.sin(8 * Math.PI * t));
        Recording mouse = Recording.builder(1000)
                .pressure(flow.map(each -> -1e4 * each))
                .flow(flow)
                .channel(new Channel("shift", Role.OTHER, Unit.VOLUME, flow.map(each -> 1e-3 * each)))
                .build();

        assertEquals(
                Cause.SCALE,
                Analyses.run("plethysmography", mouse).allFindings().get(0).cause());
    }

    @Test
    void behindAFilterTheSpecificResistanceNeedsTheFrc() throws LungbenchException {
        Signal flow = Signal.times(0, RATE, 3000).map(t -> 0.3 * Math.sin(Math.PI * t / 2));
        Signal volume = flow.integral(RATE);
        Signal shift = Signal.generate(flow.size(), i -> 300 * flow.get(i) * (4 + volume.get(i)) / 95_049);
        Recording recording = Recording.builder(RATE)
                .pressure(flow.map(each -> -100 * each))
                .flow(flow)
                .channel(new Channel("shift", Role.OTHER, Unit.VOLUME, shift))
                .build();
        Result guessed = Analyses.run("plethysmography", recording);

        assertEquals(Optional.empty(), guessed.summary().value("specific_resistance"));
        assertContains(Analyses.failure(guessed), "the setting assumed_frc");
        assertWithin(
                200 * 4,
                Analyses.run("plethysmography", recording, "assumed_frc=4")
                        .summary()
                        .number("specific_resistance"),
                0.02);
    }

    @Test
    void eachPantingHasARowAndTheirDisagreementIsSaid() throws LungbenchException {
        Result result = pantedAt(2.9, 3.3, 3.7);

        assertArrayEquals(
                new double[] {2.9, 3.3, 3.7},
                result.rows().stream()
                        .filter(row -> row.text("kind").equals("panting"))
                        .mapToDouble(row -> row.number("frc"))
                        .toArray(),
                0.02);
        assertEquals(3.3, result.summary().number("frc"), 0.02);
        assertEquals(0.8 / 3.3, result.summary().number("panting_spread"), 0.005);
        assertContains(result.warnings(), "do not agree");
    }

    /** Adds a maximal breath after the panting: in by the inspiratory capacity, and out by the vital capacity. */
    private static Recording linked(double inspiratory, double vital) throws LungbenchException {
        Recording panted = inTheBox("one-compartment", 700, "R=200");
        Signal volume = panted.flow().integral(RATE);
        double inspired = inspiratory - volume.get(panted.size() - 1) + volume.get(1600);
        int end = panted.size();
        IntToDoubleFunction flow = i -> {
            double t = (i - end) / RATE;
            return t < 3
                    ? inspired * Math.PI / 6 * Math.sin(Math.PI * t / 3)
                    : t < 9
                            ? -vital * Math.PI / 12 * Math.sin(Math.PI * (t - 3) / 6)
                            : t < 12 ? (vital - inspiratory) * Math.PI / 6 * Math.sin(Math.PI * (t - 9) / 3) : 0;
        };
        BiFunction<Signal, IntToDoubleFunction, Signal> longer =
                (signal, more) -> Signal.generate(end + 1300, i -> i < end ? signal.get(i) : more.applyAsDouble(i));
        Signal box = panted.channel(Role.BOX).signal();
        return Recording.builder(RATE)
                .pressure(longer.apply(panted.pressure(), i -> -40 * flow.applyAsDouble(i)))
                .flow(longer.apply(panted.flow(), flow))
                .channel(new Channel(
                        "Pbox", Role.OTHER, Unit.PRESSURE, longer.apply(box, i -> 0.002 * i - flow.applyAsDouble(i))))
                .build();
    }

    @Test
    void aLinkedMaximalBreathGivesTheCapacities() throws LungbenchException {
        Row summary = Analyses.run(
                        "plethysmography",
                        linked(2.8, 4.3),
                        "box_volume=700",
                        "weight=75",
                        "sex=male",
                        "age=40",
                        "height=1.8")
                .summary();
        assertWithin(FRC + 2.8, summary.number("tlc"), 0.015);
        assertWithin(FRC - 1.5, summary.number("rv"), 0.04);
        assertWithin(2.8, summary.number("ic"), 0.015);
        assertWithin(1.5, summary.number("erv"), 0.02);
        assertWithin(FRC / 6, summary.number("frc_over_tlc"), 0.015);
        assertWithin(7.99 * 1.8 - 7.08, summary.number("tlc_predicted"), 1e-9);
    }
}
