package org.lungbench.headless.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.testing.Checkout;

/** Findings, remedies and labels at the terminal, in JSON and in reports. */
class FindingsTest {
    private static final Path SESSION = Checkout.sample("rint-session.csv");

    private final Path folder;

    FindingsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "analyze|SETTING|flow_delay|0.015|--set flow_delay=0.015",
                "analyze|SETTING|height|\"\"|--set height=VALUE",
                "analyze|IMPORT|flow|\"\"|--flow COLUMN[:UNIT]",
                "analyze|IMPORT|flow|Bob's flow:L/s|--flow 'Bob'\\''s flow:L/s'",
                "analyze|IMPORT|invert_flow|true|--invert-flow",
                "analyze|IMPORT|invert_flow|false|--no-invert-flow",
                "analyze|METHOD|method|hold|--method hold",
                "analyze|ARGUMENT|no_review|true|--no-review",
                "fit|ARGUMENT|fix|*|--fix '*'",
                "study|COMMAND|study run|\"\"|lungbench study run",
                "simulate|IMPORT|to|\"\"|the import option to"
            })
    void aRemedyIsAnOptionOfTheRunningCommand(
            String command, Remedy.Kind kind, String name, String value, String typed) {
        assertEquals(typed, new Terms(command).apply(new Remedy(kind, name, value, "mends it")));
    }

    @Test
    void aRejectionNamesItsRowAndItsTime() throws IOException {
        Map<String, String> json = Outcome.of("analyze", SESSION, "--json").json();
        assertEquals("leak", json.get("/results/0/findings/0/cause"));
        assertEquals("rejected", json.get("/results/0/findings/0/severity"));
        assertEquals("3", json.get("/results/0/findings/0/row"));
        assertEquals(
                Double.parseDouble(json.getOrDefault("/results/0/rows/3/time", "")),
                Double.parseDouble(json.getOrDefault("/results/0/findings/0/from", "")),
                0.2);
    }

    @Test
    void aFailureHasItsRemedyAsAnOptionWhereverItAppears() throws IOException {
        Path flowless = Files.write(
                folder.resolve("a.csv"),
                Files.readAllLines(SESSION).stream()
                        .map(line -> line.substring(0, line.lastIndexOf(',')))
                        .toList());
        Outcome outcome = Outcome.of("analyze", flowless, "--json");
        assertContains(outcome.err(), "--flow COLUMN[:UNIT]");
        assertContains(outcome.json().get("/results/0/error"), "--flow COLUMN[:UNIT]");
        assertEquals("withheld", outcome.json().get("/results/0/findings/0/severity"));
        assertEquals("import", outcome.json().get("/results/0/findings/0/remedies/0/kind"));
        assertEquals("flow", outcome.json().get("/results/0/findings/0/remedies/0/name"));
        assertContains(
                Outcome.of("analyze", flowless, "--summary", "--json").json().get("/errors/0/message"),
                "--flow COLUMN[:UNIT]");
        assertContains(Outcome.of("analyze", SESSION, "--baseline", flowless).err(), "--flow COLUMN[:UNIT]");
        assertContains(Outcome.of("inspect", flowless).err(), "--flow COLUMN[:UNIT]");
    }

    @Test
    void aBatchNotesOnceWhatHoldsForAKindOfFile() throws IOException {
        for (String name : List.of("a.csv", "b.csv")) {
            Files.copy(Checkout.sample("lfx-layout.csv"), folder.resolve(name));
        }
        Outcome outcome = Outcome.of("analyze", folder, "--json");
        List<String> causes = outcome.json().entrySet().stream()
                .filter(each -> each.getValue().equals(Cause.FORMAT.toString()))
                .map(Map.Entry::getKey)
                .toList();
        assertEquals(2, causes.size());
        String text = outcome.json()
                .getOrDefault(causes.get(0).replace("cause", "text"), "")
                .replaceFirst("\\.$", "");
        List<String> lines =
                outcome.err().lines().filter(line -> line.contains(text)).toList();
        assertEquals(1, lines.size());
        assertContains(lines.get(0), "note: ");
    }

    @Test
    void reportsTellANoteFromAWarning() throws Exception {
        Result result = Result.builder()
                .add(Finding.note(Cause.OFFSET, "An offset was removed."))
                .warn(Cause.DELAY, "The flow is late.", Remedy.read("from", "2", "skips it"))
                .build("m", Provenance.of("a", ""));
        Report report = new Report(List.of(result), List.of(), Unit.PRESSURE, new Terms("analyze"));
        report.save(folder.resolve("a.html"));
        assertContains(
                Files.readString(folder.resolve("a.html")),
                "<p class=\"warning\">The flow is late; --from 2 skips it.</p><p class=\"note\">Note: An offset");
        report.save(folder.resolve("a.xlsx"));
        assertEquals(
                List.of(
                        List.of("input", "kind", "message", "cause"),
                        List.of("a", "warning", "The flow is late; --from 2 skips it.", "delay"),
                        List.of("a", "note", "An offset was removed.", "offset")),
                RecordingFile.texts(folder.resolve("a.xlsx"), warning -> {}));
    }

    @Test
    void tablesShowLabelsAndHelpGivesTheirKeys() {
        String text = Outcome.of("analyze", SESSION).out();
        assertContains(text, "Interrupter resistance (Rint)");
        assertFalse(text.contains("pressure_step"));
        assertContains(Outcome.of("analyze", "--help").out(), "Fields of rint", "pressure_step");
        assertContains(Outcome.of("inspect", SESSION).out(), "Sampling rate");
        assertContains(Outcome.of("inspect", "--help").out(), "clipped_samples");
    }
}
