package org.lungbench.lungs.internal.protocols;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Valve;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Simulations;

class ProtocolsTest {
    static Stream<Arguments> everyPair() {
        return Model.POINT.ids().stream()
                .filter(model -> !model.equals("constant-phase"))
                .flatMap(model -> Stream.of("interruption", "breathing", "ventilation", "ovw", "multisine")
                        .map(protocol -> Arguments.of(model, protocol)));
    }

    static List<String> valves() {
        return Valve.POINT.ids();
    }

    @ParameterizedTest
    @MethodSource("everyPair")
    void everyModelRunsUnderEveryProtocol(String model, String protocol) throws LungbenchException {
        Recording run = model.equals("branching")
                ? Simulations.run(model, protocol, "depth=5")
                : Simulations.run(model, protocol);
        double peak = Math.max(run.flow().max(), -run.flow().min());
        assertTrue(peak > 0.05 && peak < 20, "peak flow " + peak);
        assertTrue(Math.max(run.pressure().max(), -run.pressure().min()) < 10_000);
    }

    @ParameterizedTest
    @MethodSource("valves")
    void everyValveNarrowsSteadilyAndAllButTheLeakShut(String id) throws LungbenchException {
        Simulation simulation = Simulations.of("one-compartment", "interruption", "valve=" + id, "rate=20000");
        DoubleUnaryOperator area = Valve.POINT.get(id).instance().geometry(simulation.settings());
        assertEquals(1, area.applyAsDouble(0), 1e-12);
        IntStream.range(0, 100)
                .forEach(i -> assertTrue(area.applyAsDouble((i + 1) / 100.0) < area.applyAsDouble(i / 100.0)));
        Recording run = simulation.run(Progress.NONE);
        double closed = run.flow().get(run.samplesIn(0.07 + simulation.number("closing") + 0.005));
        assertTrue(id.equals("leak") ? closed < -0.1 : Math.abs(closed) < 1e-6);
    }

    @Test
    void geometriesHaveTheirAreasHalfWay() throws LungbenchException {
        Map<String, Double> expected = Map.of(
                "shutter",
                0.5,
                "axial-latch",
                0.5,
                "rotating-disc",
                1 - Math.sqrt(0.5),
                "off-centre-latch",
                1.0 / 3 + Math.sqrt(3) / (2 * Math.PI));
        for (String id : expected.keySet()) {
            assertEquals(
                    expected.get(id),
                    Valve.POINT.get(id).instance().geometry(Settings.NONE).applyAsDouble(0.5),
                    1e-12);
        }
    }

    @Test
    void aPresetBringsItsTimingAndYieldsToTheUser() throws LungbenchException {
        assertEquals(0.0145, Simulations.of("dubois", "", "valve=frey-1997").number("hold"));
        assertEquals(
                0.002,
                Simulations.of("dubois", "", "valve=frey-1997", "closing=2ms").number("closing"));
    }

    @Test
    void anIdealSwitchLandsBetweenSamplesExactly() throws LungbenchException {
        Recording run = Simulations.run("one-compartment", "interruption", "valve=ideal", "start=0.07037");
        assertWithin(500 * Math.exp(-0.07037 / (353.9 * 1e-3)), run.pressure().get(71), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "one-compartment, time, 250",
        "one-compartment, peak-flow, 250",
        "viscoelastic, time, 200",
        "test-lung, peak-flow, 410"
    })
    void breathingGoesStraightIntoRint(String model, String trigger, double resistance) throws LungbenchException {
        Result result = Analyses.run(
                "rint", Simulations.run(model, "breathing", "trigger=" + trigger, "after=0.45", "effort=600"));
        assertEquals(8, result.summary().number("accepted"), result.rows().toString());
        assertWithin(resistance, result.summary().number("rint"), trigger.equals("time") ? 0.06 : 0.15);
    }

    @ParameterizedTest
    @CsvSource({
        "dubois, interruption, seed=1",
        "dubois, breathing, seed=1",
        "tree, interruption, seed=1",
        "tree, breathing, seed=1",
        "tree, breathing, cheeks=true",
        "tree, breathing, valve=ideal",
        "dubois, breathing, closing=20ms",
        "dubois, breathing, after=-0.9",
        "dubois, breathing, rate=200 pressure_filter=20 pressure_delay=10ms flow_filter=50 flow_noise=0.02"
                + " pressure_noise=2"
    })
    void ringingModelsAreAcceptedByRint(String model, String protocol, String settings) throws LungbenchException {
        Result result = Analyses.run("rint", Simulations.run(model, protocol, settings.split(" ")), "window=25ms");
        assertEquals(
                protocol.equals("breathing") ? 8 : 1,
                result.summary().number("accepted"),
                result.rows().toString());
        assertWithin(250, result.summary().number("rint"), 0.25);
    }

    @Test
    void rintFindsAFastValveWhereverItFallsBetweenSamples() throws LungbenchException {
        for (int step = 0; step < 20; step++) {
            Result result = Analyses.run(
                    "rint",
                    Simulations.run(
                            "one-compartment",
                            "interruption",
                            "closing=" + step % 3 + "ms",
                            "start=" + (70 + 0.25 * step) + "ms"));
            assertWithin(250, result.summary().number("rint"), 0.005);
        }
    }

    @Test
    void aLeakingValveIsRejectedByRint() throws LungbenchException {
        assertContains(
                Analyses.failure(Analyses.run("rint", Simulations.run("dubois", "breathing", "valve=leak"))),
                "leak: 8");
    }

    @Test
    void oneBreathOrEveryOtherCanBeInterrupted() throws LungbenchException {
        assertEquals(List.of(9.5), starts("first=3", "every=0"));
        assertEquals(List.of(5.5, 13.5, 21.5, 29.5), starts("first=2", "every=2"));
    }

    private static List<Double> starts(String... settings) throws LungbenchException {
        return Analyses.run("rint", Simulations.run("one-compartment", "breathing", settings)).rows().stream()
                .map(row -> Math.round(10 * row.number("time")) / 10.0)
                .toList();
    }

    @Test
    void ventilationGoesStraightIntoHoldAndMechanics() throws LungbenchException {
        Recording run = Simulations.run(
                "test-lung",
                "ventilation",
                "condition=interrupter",
                "flow=0.2",
                "tidal_volume=0.4",
                "expiration=9",
                "pressure_noise=1",
                "flow_noise=0.001");
        assertWithin(
                1420,
                Analyses.run("rint", run, "algorithm=ventilated").summary().number("rint"),
                0.01);
        assertWithin(1e-3, Analyses.run("hold", run).summary().number("compliance"), 0.01);
        assertWithin(1420, Analyses.run("mechanics", run).summary().number("resistance"), 0.01);
        assertWithin(0.4, Analyses.run("breaths", run).summary().number("inspired_volume"), 0.005);
    }

    @Test
    void sensorsAddSeededNoiseAFilterAndADelay() throws LungbenchException {
        Signal clean = Simulations.run("dubois", "multisine").pressure();
        Signal noisy = Simulations.run("dubois", "multisine", "pressure_noise=3", "seed=5")
                .pressure();
        assertWithin(
                9,
                Signal.generate(clean.size(), i -> Math.pow(noisy.get(i) - clean.get(i), 2))
                        .mean(0, clean.size()),
                0.05);
        assertArrayEquals(
                noisy.toArray(),
                Simulations.run("dubois", "multisine", "pressure_noise=3", "seed=5")
                        .pressure()
                        .toArray());
        assertNotEquals(
                noisy.get(0),
                Simulations.run("dubois", "multisine", "pressure_noise=3", "seed=6")
                        .pressure()
                        .get(0));
        Impedance own = Lung.open("dubois").impedance(20).get(0);
        // At its cut-off the filter lags by a quarter cycle and passes 1/√2; the delay is another quarter cycle.
        Simulations.assertMatches(
                new Impedance(-own.resistance() / Math.sqrt(2), -own.reactance() / Math.sqrt(2)),
                Simulations.impedance(
                        Simulations.run("dubois", "multisine", "pressure_filter=20", "pressure_delay=12.5ms"), 20),
                1e-3);
    }
}
