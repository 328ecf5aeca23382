package org.lungbench.headless.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.recording.Signal;
import org.lungbench.testing.Checkout;

class SimulateCommandTest {
    @TempDir
    Path folder = Path.of("");

    @ParameterizedTest
    @CsvSource({"simulate, lung.cir", "impedance, lung.json"})
    void aFileThatTheModelIncludesIsNeverOverwritten(String command, String name) throws IOException {
        String elements = "R1 mouth alv 200\nC1 alv 0 1m\n";
        Path included = Files.writeString(folder.resolve(name), elements);
        Path model = Files.writeString(folder.resolve("top.cir"), "A lung\n.include " + name + "\n.end\n");
        assertContains(Outcome.of(command, model, "--out", included).err(), "would overwrite the input");
        assertEquals(elements, Files.readString(included));
    }

    @Test
    void theOutputGoesStraightIntoAnalyze() throws IOException {
        Path out = folder.resolve("a.csv");
        assertEquals(
                0,
                Outcome.of(
                                "simulate",
                                "one-compartment",
                                "--protocol",
                                "breathing",
                                "--set",
                                "R=3.9hPa*s/L",
                                "--set",
                                "after=0.5",
                                "--probe",
                                "p(alv)",
                                "--probe",
                                "p(mouth,alv)",
                                "--out",
                                out)
                        .status());
        assertEquals(
                "time [s],pressure [Pa],flow [L/s],p(alv) [Pa],\"p(mouth,alv) [Pa]\"",
                Files.readAllLines(out).get(0));
        Outcome analysis = Outcome.of("analyze", out, "--json");
        assertWithin(390, analysis.number("summary/rint"), 0.01);
        assertEquals("", analysis.err());
    }

    @Test
    void aNetlistGivesTimeAndItsProbes() throws IOException {
        Path out = folder.resolve("tree.csv");
        assertEquals(
                0,
                Outcome.of("simulate", Checkout.sample("tree.cir"), "--out", out)
                        .status());
        assertEquals("time,v(mouth),i(Vflow),v(alv)", Files.readAllLines(out).get(0));
        assertArrayEquals(
                Checkout.column(Checkout.sample("tree-exact.csv"), "v(mouth)"), Checkout.column(out, "v(mouth)"), 0.03);
        assertEquals("2.000", Files.readAllLines(out).get(2001).split(",")[0]);
    }

    @Test
    void aNetlistConvertsToALungFile() throws IOException {
        Path lung = folder.resolve("tree.lung");
        assertEquals(
                0,
                Outcome.of("simulate", Checkout.sample("tree.cir"), "--set", "Rm=200", "--out", lung)
                        .status());
        Outcome again = Outcome.of("simulate", lung, "--json");
        assertEquals(2001, again.number("summary/samples"));
        assertEquals(200, again.number("provenance/settings/Rm"));
    }

    @Test
    void theGeneratorWritesOnePeriodThatLoops() throws IOException {
        Path out = folder.resolve("play.csv");
        assertEquals(
                0,
                Outcome.of("ovw", "--set", "tidal_volume=400mL", "--out", out).status());
        Signal flow = Signal.of(Checkout.column(out, "flow [L/s]"));
        assertEquals(8192, flow.size());
        assertEquals(0, flow.mean(0, flow.size()), 1e-9);
        assertWithin(0.4, Signal.of(Checkout.column(out, "volume [L]")).max(), 1e-3);
    }

    @Test
    void impedanceHasThePromisedRows() throws IOException {
        Outcome outcome =
                Outcome.of("impedance", "one-compartment", "--frequencies", "5,20", "--set", "C=0.5mL/Pa", "--json");
        assertEquals(20, outcome.number("rows/1/frequency"));
        assertEquals(250, outcome.number("rows/1/resistance"), 1e-9);
        assertEquals(-1 / (2 * Math.PI * 20 * 5e-4), outcome.number("rows/1/reactance"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "simulate lungg|2|unknown model",
                "simulate dubois --protocol x|2|unknown protocol",
                "simulate dubois --set Raw=-1|2|Raw must be from",
                "simulate dubois --set valve=iris|2|rotating-disc",
                "simulate dubois --probe p(x)|2|unknown node",
                "simulate absent.cir|1|no such file",
                "simulate dubois --set solver=exact|1|cannot solve",
                "impedance dubois --frequencies 0|2|above 0",
                "simulate dubois --out a.txt|2|.cir"
            })
    void faultsHaveTheirStatus(String line, int status, String message) {
        Outcome outcome = Outcome.of((Object[]) line.split(" "));
        assertEquals(status, outcome.status());
        assertContains(outcome.err(), message);
    }

    @Test
    void aTextThatXmlCannotHoldIsRefusedByName() {
        Path file = folder.resolve("a.lung");
        assertContains(
                Outcome.of(
                                "simulate",
                                "dubois",
                                "--protocol",
                                "multisine",
                                "--set",
                                "frequencies=5,\u001f7",
                                "--out",
                                file)
                        .err(),
                "a.lung: XML cannot hold the character U+001F");
    }
}
