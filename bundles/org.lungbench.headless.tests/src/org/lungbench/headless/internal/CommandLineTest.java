package org.lungbench.headless.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.cli.Command;
import org.lungbench.cli.Option;
import org.lungbench.testing.Checkout;

/** The contract of the command line: JSON keys, streams and exit statuses. */
class CommandLineTest {
    private static final Path SESSION = Checkout.sample("rint-session.csv");

    @TempDir
    Path folder = Path.of("");

    @ParameterizedTest
    @CsvSource({
        "inspect, spike, rate samples duration, name role unit",
        "rint, spike, rint accepted rejected, time flow rint accepted reason",
        "breaths, spike, breaths, time inspired_volume expired_volume peak_pressure peep",
        "mechanics, test-lung-hold, resistance compliance, time resistance compliance",
        "hold, test-lung-hold, plateau compliance, time plateau compliance",
        "spike, spike, delta_peak_flow spike_area occlusion_flow flow_limited, time",
        "decay, decay, decay_rate elastance resistance, time",
        "spectrum, dubois-noisy, first_peak second_peak, frequency power",
        "impedance, ovw-healthy, elastance, frequency resistance reactance",
        "eit, lfx-layout, airway_resistance tissue_resistance, time"
    })
    void jsonHasThePromisedKeys(String method, String sample, String summary, String row) throws IOException {
        Path file = Checkout.sample(sample + ".csv");
        Outcome outcome = method.equals("inspect")
                ? Outcome.of("inspect", file, "--json")
                : Outcome.of("analyze", file, "--method", method, "--json");
        Map<String, String> json = outcome.json();
        assertEquals(0, outcome.status());
        assertEquals("1", json.get("/schema"));
        assertEquals(method, json.get("/results/0/method"));
        assertEquals(file.toString(), json.get("/results/0/input"));
        Stream.of(summary.split(" ")).forEach(key -> assertContains(json.keySet(), "/results/0/summary/" + key + ","));
        Stream.of(row.split(" ")).forEach(key -> assertContains(json.keySet(), "/results/0/rows/0/" + key + ","));
    }

    @Test
    void unitsAreForPeopleOnly() throws IOException, NoSuchAlgorithmException {
        assertContains(Outcome.of("analyze", SESSION).out(), "0.24", "kPa·s/L", "leak", "voicing");
        assertContains(Outcome.of("analyze", SESSION, "--units", "cmH2O").out(), "2.4", "cmH2O·s/L");
        Outcome outcome = Outcome.of("analyze", SESSION, "--units=cmH2O", "--json");
        assertWithin(243, outcome.number("summary/rint"), 0.01);
        assertEquals("Pa·s/L", outcome.json().get("/results/0/units/rint"));
        assertEquals("null", outcome.json().get("/results/0/rows/3/rint"));
        assertEquals(
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(SESSION))),
                outcome.json().get("/results/0/provenance/sha256"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "frobnicate|unknown command",
                "analyze|FILE",
                "analyze a --method x|unknown method 'x'",
                "analyze a --set algorithm=x|choose from curvilinear",
                "analyze a --set x|NAME=VALUE",
                "analyze a --units psx|unit of pressure",
                "analyze a --bogus|--bogus",
                "analyze a --rate 0|rate must be from 1",
                "analyze a --flow f:kPa|not a unit of flow",
                "analyze a --out a.xyz|no writer",
                "analyze a.csv --out a.csv|overwrite",
                "inspect a b|'b'",
                "study|name an action",
                "study frobnicate a|unknown action 'frobnicate'",
                "study subjects a|study subjects [OPTIONS] FOLDER FILE",
                "study subjects a b --json c|'c'",
                "study add a --shard 1/2|'--shard'",
                "study --shard 1/2 add a|'--shard'"
            })
    void wrongUsageExitsWithTwo(String line, String message) {
        Outcome outcome = Outcome.of((Object[]) line.split(" "));
        assertEquals(2, outcome.status());
        assertEquals("", outcome.out());
        assertContains(outcome.err(), message, "--help");
    }

    @Test
    void aBadFileIsNamedAndTheRestGoOn() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "");
        Files.copy(SESSION, Files.createDirectory(folder.resolve("day 2")).resolve("B.CSV"));
        Files.writeString(folder.resolve("notes.md"), "not a recording");
        Outcome outcome = Outcome.of("analyze", folder, "missing.csv", "--json");
        assertEquals(1, outcome.status());
        assertEquals(8, outcome.number("summary/accepted"));
        assertContains(outcome.json().get("/errors/0/message"), "a.csv: the file is empty");
        assertContains(outcome.err(), "missing.csv: no such file");
        assertFalse(outcome.err().contains("\tat ") || outcome.err().contains("notes.md"));
        assertContains(Outcome.of("analyze", "missing.csv", "--debug").err(), "\tat ");
    }

    @Test
    void noResultExitsWithOneAndSaysWhy() throws IOException {
        Outcome outcome = Outcome.of("analyze", Checkout.sample("ovw-healthy.csv"), "--json");
        assertEquals(1, outcome.status());
        assertEquals("null", outcome.json().get("/results/0/summary/rint"));
        assertContains(outcome.json().get("/results/0/error"), "no occlusion was found");
    }

    @Test
    void helpComesFromTheDeclarations() {
        assertContains(Outcome.of("--help").out(), "analyze", "inspect", "plugins");
        assertContains(
                Outcome.of("analyze", "--help").out(),
                "--invert-flow",
                "mechanics",
                "algorithm",
                "default linear",
                "end-oscillation");
        assertContains(
                Outcome.of("analyze", "--method", "hold", "--help").out(),
                "min_duration",
                "default auto; 0.005 to 30 s");
    }

    @Test
    void anActionHasItsOwnHelpAndTakesOptionsOnEitherSide() throws IOException {
        String help = Outcome.of("study", "exclude", "--help").out();
        assertContains(help, "FOLDER RECORDING", "--reason");
        assertFalse(help.contains("--shard"));
        Path study = folder.resolve("run");
        assertEquals(0, Outcome.of("study", "--method", "hold", "new", study).status());
        assertEquals(2, Outcome.of("study", "analysis", study, "--json", "rint").number("summary/analyses"));
    }

    @Test
    void aPluginsOwnOptionTakesThePlaceOfAnImportOptionOfItsName() {
        Option own = new Option("--from", "ROOM", "Where the subject came from.");
        List<Option> options =
                Stream.concat(Option.IMPORT.stream(), Stream.of(own)).toList();
        Command command = new Command.Action("lab", "", Command.Operands.NONE, options, invocation -> {});
        assertEquals(own, Syntax.options(command).get("--from"));
    }

    @Test
    void everyBuiltInWorks() throws IOException {
        Outcome outcome = Outcome.of("plugins", "--json");
        assertEquals(0, outcome.number("summary/failed"));
        assertContains(outcome.json().values(), "analyses, rint, org.lungbench.interrupter");
    }

    @Test
    void namesStayTextInEveryOutput() throws IOException {
        Path file = Files.writeString(
                folder.resolve("<b>&.csv"),
                Files.readString(SESSION).replaceAll("(?m)^(.+)$", "$1,1").replaceFirst(",1\n", ",=cmd|' /c x'!A1\n"));
        Path csv = folder.resolve("out.csv");
        Path svg = folder.resolve("out.svg");
        assertEquals(0, Outcome.of("inspect", file, "--out", csv).status());
        assertContains(Files.readString(csv), ",'=cmd|");
        assertEquals(0, Outcome.of("analyze", file, "--out", svg).status());
        assertContains(Files.readString(svg), "&lt;b&gt;&amp;.csv", "Occlusion at 9.48", "Rint (kPa·s/L)");
    }

    @Test
    void aFailedRunKeepsTheEarlierOutput() throws IOException {
        Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
        assertEquals(1, Outcome.of("analyze", "missing.csv", "--out", out).status());
        assertEquals("earlier", Files.readString(out));
    }
}
