package org.lungbench.headless.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.testing.Checkout;

/** Batches, profiles, shards of a design, and the formats of {@code --out}. */
class OutputTest {
    private static final Path SESSION = Checkout.sample("rint-session.csv");
    private final Path folder;

    OutputTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Path written(Path input, String name) {
        Path out = folder.resolve(name);
        Outcome outcome = Outcome.of("analyze", input, "--out", out);
        assertEquals(0, outcome.status(), outcome.err());
        return out;
    }

    @Test
    void aBatchKeepsItsOrderOnAnyNumberOfThreadsAndNamesWhatFailed() throws IOException {
        for (int k = 0; k < 6; k++) {
            Files.write(
                    folder.resolve(k + ".csv"), Files.readAllLines(SESSION).subList(0, k == 2 ? 1 : 30_000 - 4000 * k));
        }
        Outcome many = Outcome.of("analyze", folder, "--json", "--threads", "4");
        assertEquals(1, many.status());
        assertContains(many.err(), "2.csv");
        assertEquals(Outcome.of("analyze", folder, "--json", "--threads", "1"), many);
        assertEquals(
                many.json().get("/results/4/summary/rint"),
                Outcome.of("analyze", folder, "--json", "--summary").json().get("/results/0/rows/4/rint"));
    }

    @Test
    void aPageIsWholeInItselfAndANameStaysText() throws IOException {
        String page = Files.readString(
                written(Files.copy(SESSION, folder.resolve("<img src=x onerror=\"a\">.csv")), "a.html"));
        assertContains(
                page,
                "&lt;img src=x onerror=&quot;a&quot;&gt;",
                "<svg",
                "class=\"rejected\"",
                "leak",
                "algorithm=linear",
                "SHA-256",
                "@media print");
        assertFalse(
                Pattern.compile("<(img|script|link)|href=|url\\(").matcher(page).find());
    }

    @Test
    void aWorkbookHasExactNumbersAndNoFormula() throws Exception {
        Path book = folder.resolve("a.xlsx");
        Result.Builder result = Result.builder();
        result.summary().text("note", "=1+1").number("r", Unit.RESISTANCE, 1 / 3.0);
        new Report(List.of(result.build("m", Provenance.of("@a", ""))), List.of(), Unit.PRESSURE).save(book);
        assertEquals(
                List.of(List.of("input", "note", "r [Pa·s/L]"), List.of("@a", "=1+1", "0.3333333333333333")),
                RecordingFile.texts(book, warning -> {}));
        try (FileSystem zip = FileSystems.newFileSystem(book)) {
            assertFalse(
                    Files.readString(zip.getPath("xl/worksheets/sheet1.xml")).contains("<f>"));
        }
    }

    @Test
    void aPictureHasTheColourOfItsTraces() throws IOException {
        Outcome outcome = Outcome.of("analyze", SESSION, "--out", folder.resolve("a.png"));
        Checkout.needs(!outcome.err().contains("Fontconfig"), "a font");
        BufferedImage picture = ImageIO.read(folder.resolve("a.png").toFile());
        assertEquals(2000, picture.getWidth());
        assertTrue(IntStream.of(picture.getRGB(0, 0, 2000, 600, null, 0, 2000))
                        .filter(rgb -> rgb == 0xff0072b2)
                        .count()
                > 1000);
    }

    @Test
    void aSavedProfileReadsTheNextFileAndOptionsOverrideIt() throws IOException {
        Path bare = Files.write(
                folder.resolve("bare.csv"),
                Stream.concat(
                                Stream.of("a,b,c"),
                                Files.readAllLines(SESSION).stream().skip(1))
                        .toList());
        assertEquals(
                0,
                Outcome.of(
                                "inspect",
                                bare,
                                "--time",
                                "a:s",
                                "--pressure",
                                "b:Pa",
                                "--flow",
                                "c:L/s",
                                "--save-profile",
                                "rig 2")
                        .status());
        assertEquals(
                Outcome.of("analyze", SESSION, "--json").number("summary/rint"),
                Outcome.of("analyze", bare, "--profile", "rig 2", "--json").number("summary/rint"));
        assertWithin(
                24_360,
                Outcome.of("analyze", bare, "--profile", "rig 2", "--pressure", "b:hPa", "--json")
                        .number("summary/rint"),
                0.01);
        assertContains(Outcome.of("analyze", bare, "--profile", "rig 3").err(), "unknown profile", "rig 2");
    }

    private static Outcome design(Object... more) {
        return Outcome.of(Stream.concat(
                        Stream.of(
                                "design",
                                "dubois",
                                "--closing",
                                "1ms,5ms",
                                "--hold",
                                "50ms",
                                "--set",
                                "repeats=4",
                                "--json"),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void mergedShardsOfADesignAreTheSingleRun() {
        design("--shard", "1/3", "--out", folder.resolve("a.shard"));
        design("--shard", "3/3", "--out", folder.resolve("c.shard"));
        assertContains(design("--merge", folder).err(), "missing: shard 2/3");
        design("--shard", "2/3", "--out", folder.resolve("b.shard"), "--set", "threads=1");
        assertEquals(design().out(), design("--merge", folder).out());
        assertContains(design("--merge", folder, "--set", "Raw=200").err(), "another design");
    }
}
