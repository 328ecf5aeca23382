package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** What befalls a station from outside: kills, signals, a full disk, and plug-ins that hang. */
class StationTest {
    private final Path folder;
    private final Product product;

    StationTest(@TempDir Path folder) {
        this.folder = folder;
        product = new Product(folder);
    }

    private Product.Running record(String out, String... more) throws IOException {
        return product.start(
                Map.of(),
                Stream.concat(Stream.of("station", "record", "--device", "simulated", "--out", out), Stream.of(more))
                        .toArray());
    }

    static double number(String json, String key) {
        Matcher match = Pattern.compile("\"" + key + "\"\\s*: *([-\\d.eE]+)").matcher(json);
        assertTrue(match.find(), key + " in " + json);
        return Double.parseDouble(match.group(1));
    }

    private double seconds(String file) throws Exception {
        Product.Outcome outcome = product.run("inspect", file, "--json");
        assertEquals(0, outcome.status(), outcome.err());
        return number(outcome.out(), "samples") / 1000;
    }

    @Test
    void anIndependentReaderFindsTheSameSamplesAndEvents() throws Exception {
        Checkout.needsProgram("save2gdf");
        Product.Outcome live = record("a.bdf", "--protocol", "rint", "--duration", "20", "--set", "speed=0", "--json")
                .finish();
        assertEquals(0, live.status(), live.err());
        assertEquals(
                number(live.out(), "rint"),
                number(product.run("analyze", "a.bdf", "--json").out(), "rint"));
        String header = product.shell("save2gdf -JSON a.bdf").out();
        assertEquals(20_000, number(header, "NumberOfSamples"));
        assertEquals(
                3, Pattern.compile("valve closed").matcher(header).results().count());
        assertEquals(
                0,
                product.shell("save2gdf -CSV a.bdf theirs.csv && sed -i '1s/.*/pressure [Pa],flow [L\\/s]/'"
                                + " theirs.csv")
                        .status());
        assertWithin(
                number(live.out(), "rint"),
                number(
                        product.run("analyze", "theirs.csv", "--rate", "1000", "--json")
                                .out(),
                        "rint"),
                1e-4);
    }

    @Test
    void aKillAtAnyMomentLeavesFilesThatOpen() throws Exception {
        SplittableRandom random = new SplittableRandom(7);
        for (int round = 0; round < 3; round++) {
            Path out = Files.createDirectory(folder.resolve("round" + round)).resolve("a.bdf");
            Product.Running running = record(out.toString(), "--set", "speed=0", "--set", "rollover=30");
            eventually("the file", () -> Files.readString(running.err()).contains("recording to"));
            Thread.sleep(random.nextInt(700));
            running.process().destroyForcibly().waitFor();
            assertContains(
                    product.run("analyze", out.getParent(), "--method", "breaths", "--json")
                            .out(),
                    "a.bdf",
                    "\"errors\" : [ ]");
        }
    }

    @Test
    void aKillLosesAtMostASecondOfWhatWasShown() throws Exception {
        Product.Running running = record("a.bdf");
        eventually("a result", () -> Files.readString(running.err()).contains("Rint "));
        Thread.sleep(new SplittableRandom(3).nextInt(500));
        running.process().destroyForcibly().waitFor();
        // The first occlusion ends at 1.56 s, and is shown 0.3 s later.
        assertTrue(seconds("a.bdf") >= 1.86 - 1);
    }

    @Test
    void sigtermEndsCleanlyAndTheLogTellsOfIt() throws Exception {
        Product.Running running = record("ward-{time}.bdf", "--protocol", "monitor", "--json");
        eventually("the file", () -> Files.readString(running.err()).contains("recording to ward-2"));
        running.process().destroy();
        Product.Outcome outcome = running.finish();
        assertEquals(0, outcome.status(), outcome.err());
        assertEquals(
                number(outcome.out(), "time"),
                seconds(outcome.err().replaceFirst("(?s).*recording to (\\S+).*", "$1")),
                1e-9);
        assertContains(Files.readString(folder.resolve("logs/station-0.log")), "started", "recording to", "ended");
    }

    @Test
    void aFullDiskStopsTheSessionAndSparesWhatWasRecorded() throws Exception {
        product.run("--version");
        Product.Outcome outcome = product.shell(
                "ulimit -f 2000; lungbench station record --device simulated --set speed=0 --out" + " a.bdf");
        assertEquals(1, outcome.status());
        assertContains(outcome.err(), "a.bdf: it could not be written further");
        assertTrue(seconds("a.bdf") > 300);
        assertFalse(product.run("inspect", "a.bdf").err().contains("warning"));
    }

    @Test
    void aReaderOfMessagesThatHangsDoesNotStallTheRecording() throws Exception {
        // The pipe takes 64 KiB, and nothing reads it until the last file is there.
        Product.Outcome outcome =
                product.shell("lungbench station record --device simulated --set speed=0 --set rate=250 --set"
                        + " fault=drop --set fault_after=0.2 --set rollover=1000 --duration 2000.5"
                        + " --protocol monitor --out a.bdf 2>&1 >/dev/null | { until [ -e a-0003.bdf ]; do"
                        + " sleep 0.1; done; cat; }");
        assertContains(outcome.out(), "went unread");
    }
}
