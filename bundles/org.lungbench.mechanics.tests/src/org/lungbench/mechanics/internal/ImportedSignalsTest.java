package org.lungbench.mechanics.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;

/** What the reader makes of a ventilated lung's signals: their sign, and a flow from a volume. */
class ImportedSignalsTest {
    private final Path file;

    ImportedSignalsTest(@TempDir Path folder) {
        file = folder.resolve("recording.csv");
    }

    private Recording open(String header, double rate, Signal first, Signal second)
            throws IOException, LungbenchException {
        Files.writeString(
                file,
                IntStream.range(0, first.size())
                        .mapToObj(i -> i / rate + "," + first.get(i) + "," + second.get(i))
                        .collect(Collectors.joining("\n", "time [s]," + header + "\n", "\n")));
        return Analyses.open(file);
    }

    @ParameterizedTest
    @CsvSource({"400, 4, 1", "3000, 1.5, 1", "6000, 2, 0", "6000, 4, 0.3"})
    void theSignOfAnyLungIsSettledWithoutADoubt(double resistance, double expiration, double pause) throws Exception {
        Ventilation lung = new Ventilation();
        lung.resistance = resistance;
        lung.expiration = expiration;
        lung.pause = pause;
        Recording right = lung.record(8);
        assertEquals(
                List.of(),
                open("Paw [Pa],flow [L/s]", lung.rate, right.pressure(), right.flow())
                        .warnings());
        Recording inverted = open(
                "Paw [Pa],flow [L/s]", lung.rate, right.pressure(), right.flow().map(flow -> -flow));
        assertArrayEquals(right.flow().toArray(), inverted.flow().toArray(), 1e-12);
    }

    @Test
    void anOesophagealPressureNeverTurnsTheFlowRound() throws Exception {
        Signal flow = Signal.times(0, 100, 4000).map(t -> 0.5 * Math.sin(Math.PI * t / 2));
        Signal volume = flow.integral(100);
        Signal pleural = Signal.generate(flow.size(), i -> 300 - 700 * volume.get(i) - 300 * flow.get(i));
        Recording read = open("Pes [Pa],flow [L/s]", 100, pleural, flow);
        assertArrayEquals(flow.toArray(), read.flow().toArray(), 1e-12);
        assertWithin(300, Analyses.run("mechanics", read).summary().number("lung_resistance"), 0.03);
    }

    @Test
    void aVolumeColumnGivesTheFlow() throws Exception {
        Recording right = new Ventilation().record(6);
        Recording read = open(
                "Paw [Pa],volume [mL]",
                200,
                right.pressure(),
                right.flow().integral(200).map(litres -> 1000 * litres));
        Row summary = Analyses.run("mechanics", read).summary();
        assertWithin(800, summary.number("resistance"), 0.05);
        assertWithin(4e-4, summary.number("compliance"), 0.03);
        assertContains(read.warnings(), "slope of column 'volume'");
    }

    @Test
    void anOffsetInPressureControlIsFoundFromTheTailOfExpiration() throws LungbenchException {
        double[] volume = {0};
        Signal pressure = Signal.times(0, 100, 4000).map(t -> t % 4 > 3 ? 2000 : 500);
        Signal flow = pressure.map(each -> {
            double moving = (each - 500 - volume[0] / 5e-4) / 1200;
            volume[0] += moving / 100;
            return moving + 0.03;
        });
        Recording recording = Analyses.recording(100, pressure, Analyses.noisy(flow, 0.003, 1));
        assertEquals(0.03, Analyses.run("breaths", recording).summary().number("flow_offset"), 0.003);
        assertWithin(5e-4, Analyses.run("mechanics", recording).summary().number("compliance"), 0.02);
    }

    @Test
    void aForcedExpirationThatIsWrittenAsPositiveIsTurnedRound() throws Exception {
        Signal blow = Signal.times(0, 100, 800)
                .map(t -> t < 0.5 ? 0 : 6 * (Math.exp(-(t - 0.5) / 0.6) - Math.exp(-(t - 0.5) / 0.02)));
        Recording read = open("flow [L/s],marker", 100, blow, blow.map(each -> 0));
        assertContains(read.warnings(), "inverted", "shape of the flow");
        assertWithin(6 * 0.58, Analyses.run("spirometry", read).summary().number("fvc"), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"200, 0.25, 5, 0.001", "1000, 0.25, 1, 0.001", "200, 0.25, 0, 5", "100, 10, 0, 0.001"})
    void aNoisyOrRoundedVolumeGivesItsBreaths(double rate, double hertz, double noise, double step) throws Exception {
        Signal clean = Signal.times(0, rate, (int) (20 * rate / hertz))
                .map(t -> 250 * (1 - Math.cos(2 * Math.PI * hertz * (t + 0.7 / hertz))));
        Signal volume = Analyses.noisy(clean, noise, 1).map(each -> step * Math.round(each / step));
        Result result = Analyses.run("breaths", open("volume [mL],marker", rate, volume, volume.map(each -> 0)));
        assertEquals(19, result.summary().number("breaths"), 1);
        assertWithin(0.5, result.summary().number("inspired_volume"), hertz > 1 ? 0.12 : 0.03);
        assertFalse(result.warnings().toString().contains("clipped"));
    }

    @Test
    void anOffsetThatOnlyTheQuietBreathsShowIsSaidForABlow() throws LungbenchException {
        Signal flow = Signal.times(0, 100, 6000)
                .map(t -> 0.03
                        + (t < 24 || t > 42
                                ? 0.6 * Math.sin(2 * Math.PI * t / 3)
                                : t < 27
                                        ? 1.5 * Math.sin(Math.PI * (t - 24) / 3)
                                        : -(3 * Math.exp(-(t - 27) / 0.4) + 0.45 * Math.exp(-(t - 27) / 4))
                                                * (1 - Math.exp(-(t - 27) / 0.02))));
        assertContains(
                Analyses.run(
                                "spirometry",
                                Recording.builder(100)
                                        .flow(Analyses.noisy(flow, 0.004, 1))
                                        .build())
                        .warnings(),
                "balance of the breaths");
    }
}
