package org.lungbench.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.jdt.annotation.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.LungFile;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class LungFileTest {
    private static final Path SAMPLE = Checkout.sample("own-circuit.lung");

    @TempDir
    Path folder = Path.of("");

    @Test
    void versionOneOpensWithItsParametersProtocolAndProbes() throws LungbenchException {
        Simulation simulation = Simulations.of(SAMPLE, "", "Raw=400", "tube.k2=0", "breaths=1");
        assertEquals(List.of("Raw", "Crs"), simulation.lung().parameters());
        Recording run = simulation.run(Progress.NONE);
        assertWithin(
                500 + 0.5 / (0.05 / 98.0665), Simulations.channel(run, "p(alv)").get(run.samplesIn(3.5)), 1e-3);
        assertWithin(
                0.5 * (100 + 400),
                run.pressure().get(1000) - Simulations.channel(run, "p(alv)").get(1000),
                1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkOverrulesTheDeclaredEncoding(String encoding) throws IOException, LungbenchException {
        Path file = Files.write(folder.resolve("saved.lung"), ("\uFEFF" + Files.readString(SAMPLE)).getBytes(encoding));
        assertEquals(
                Lung.open(SAMPLE.toString()).impedance(5),
                Lung.open(file.toString()).impedance(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dubois", "tree", "flow-limited"})
    void aSavedModelGivesTheSameRun(String model) throws LungbenchException {
        Simulation simulation =
                Simulations.of(model, "interruption", "closing=10ms", "P0=700").probing(Gauge.parse("p(alv)"));
        Path file = folder.resolve("saved.lung");
        AtomicFile.write(file, out -> LungFile.write(simulation.circuit(), out));
        assertArrayEquals(
                Simulations.channel(simulation.run(Progress.NONE), "p(alv)").toArray(),
                Simulations.channel(Simulations.run(file, ""), "p(alv)").toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "version=\"1\"|version=\"3\" novelty=\"x\"|format version 3",
                "version=\"1\" name|name|needs the attribute version",
                "\"rohrer\"|\"venturi\"|element tube: unknown element type 'venturi'",
                "value=\"100\"|value=\"-100\"|element tube: negative value",
                "<set name=\"k2\" value=\"600\"/>||element tube: missing value: it needs a k2",
                "\"trachea alv\"|\"trachae alv\"|floating node: nothing else connects to trachae",
                "\"alv 0\"|\"alv\"|it needs 2 nodes",
                "{Raw/2}|{Rwa/2}|there is no parameter 'rwa'",
                "{Raw/2}|{Raw/}|not a valid expression",
                "value=\"3\"|value=\"{2*Raw}\"|depends on itself",
                "p(alv)|p(pleura)|unknown node 'pleura'",
                "name=\"airway\"|name=\"tube\"|same name",
                "<probe |<prob |line 20",
                "</element>|</elemnt>|line 8",
                "<lung:Circuit|<!DOCTYPE x [<!ENTITY e SYSTEM \"absent.txt\">]><lung:Circuit|DOCTYPE",
                "urn:lungbench:circuit|absent.ecore|not found",
                "\"pause\"|\"paws\"|its protocol: unknown setting"
            })
    void eachFaultIsNamed(String right, @Nullable String wrong, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.lung"),
                Files.readString(SAMPLE).replace(right, Objects.requireNonNullElse(wrong, "")));
        LungbenchException fault = assertThrows(LungbenchException.class, () -> Simulations.run(file, ""));
        assertFalse(fault instanceof UsageException);
        assertContains(fault.getMessage(), "a.lung: ", message);
    }

    @Test
    void aRunThatCannotMeetItsToleranceSaysSo() throws LungbenchException {
        Protocol chattering = (settings, bench) -> bench.lasting(0.01)
                .attach(new Branch.Governed(
                        Branch.MOUTH,
                        Branch.ATMOSPHERE,
                        (drop, flow, sensed, time) -> drop - flow * (time > 0.005 ? Double.NaN : 100)));
        Simulation simulation = Simulation.of(Lung.open("dubois"), "broken", chattering);
        assertContains(
                assertThrows(LungbenchException.class, () -> simulation.run(Progress.NONE))
                        .getMessage(),
                "cannot meet its tolerance at 0.005 s");
    }

    @Test
    void limitsAreStated() {
        CircuitBuilder ladder = new CircuitBuilder("long");
        for (int i = 0; i < 1001; i++) {
            ladder.add("resistance", "R" + i, i == 0 ? "mouth" : "n" + i, "n" + (i + 1))
                    .set("resistance", 1)
                    .add("compliance", "C" + i, "n" + (i + 1), "0")
                    .set("compliance", 1e-6);
        }
        assertContains(
                assertThrows(
                                LungbenchException.class,
                                () -> Simulation.of(Lung.of(ladder.build()), "")
                                        .with(Map.of("solver", "exact"))
                                        .run(Progress.NONE))
                        .getMessage(),
                "too large",
                "1000");
        assertContains(
                assertThrows(LungbenchException.class, () -> Simulations.run("dubois", "", "rate=1e9"))
                        .getMessage(),
                "too long");
    }

    @Test
    void aRunCanBeCancelled() {
        assertThrows(
                CancellationException.class,
                () -> Simulations.of("dubois", "breathing").run(fraction -> {
                    if (fraction > 0.1) {
                        throw new CancellationException();
                    }
                }));
    }

    @Test
    void aNumberThatCodeChangesIsKeptInTheCircuit() throws LungbenchException {
        Circuit circuit =
                Simulations.of("dubois", "interruption").with("hold", 0.2).circuit();
        assertEquals(0.2, Simulation.of(Lung.of(circuit), "").number("hold"));
    }

    @Test
    void theValidatorPointsAtTheElementAtFault() {
        Circuit circuit = new CircuitBuilder("faulty")
                .add("resistance", "R", "mouth", "alv")
                .set("resistance", 200)
                .add("complience", "C", "alv", "0")
                .build();
        Diagnostic fault = CircuitValidator.check(circuit).getChildren().get(0);
        assertEquals(circuit.getElement().get(1), fault.getData().get(0));
        assertContains(fault.getMessage(), "complience");
    }
}
