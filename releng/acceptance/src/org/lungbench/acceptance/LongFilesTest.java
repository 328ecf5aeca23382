package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Recordings whose samples would not fit into the heap. */
class LongFilesTest {
    private static final Map<String, String> SMALL_HEAP = Map.of("JAVA_OPTS", "-Xmx128m");

    private final Path folder;

    LongFilesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private static String fields(int width, int count, IntFunction<Object> value) {
        return IntStream.range(0, count)
                .mapToObj(k -> String.format(Locale.ROOT, "%-" + width + "s", value.apply(k)))
                .collect(Collectors.joining());
    }

    /** Writes 8 hours in records of 4 s: one sine of 0.5 L/s at 25 Hz, and 21 flat channels at 256 Hz. */
    private void writeSleepStudy(Path file) throws IOException {
        int channels = 22;
        int records = 7200;
        String header = fields(168, 1, k -> 0) + "01.01.2522.00.00" + fields(52, 1, k -> 256 * (channels + 1))
                + fields(8, 2, k -> k == 0 ? records : 4) + fields(4, 1, k -> channels)
                + fields(16, channels, k -> k == 0 ? "Flow" : "EEG " + k) + fields(80, channels, k -> "")
                + fields(8, channels, k -> k == 0 ? "mL/s" : "uV")
                + (fields(8, channels, k -> -1000) + fields(8, channels, k -> 1000)).repeat(2)
                + fields(80, channels, k -> "") + fields(8, channels, k -> k == 0 ? 100 : 1024)
                + fields(32, channels, k -> "");
        ByteBuffer breath = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 100).forEach(i -> breath.putShort((short) Math.round(-500 * Math.cos(Math.PI * i / 50))));
        long length = 2 * (100 + 1024 * (channels - 1));
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.writeBytes(header);
            for (int record = 0; record < records; record++) {
                out.seek(header.length() + record * length);
                out.write(breath.array());
            }
            out.setLength(header.length() + records * length);
        }
    }

    @Test
    void aSleepStudyIsInspectedFromItsHeaderAndAnalysedAtTheRateOfItsFlow() throws Exception {
        writeSleepStudy(folder.resolve("night.edf"));
        Product product = new Product(folder);
        assertContains(product.run(SMALL_HEAP, "inspect", "night.edf").err(), "Only the header was read");
        Product.Outcome outcome =
                product.run(SMALL_HEAP, "analyze", "night.edf", "--method", "breaths", "--trend", "hour", "--json");
        assertEquals(0, outcome.status(), outcome.err());
        assertContains(outcome.out(), "\"breaths\" : 7200", "\"hour\" : 7", "\"rows\" : 900");
        assertWithin(2 / Math.PI, StationTest.number(outcome.out(), "inspired_volume"), 0.01);
    }

    @Test
    void aNameThatIsNotUtf8IsNoSessionOfTheFileThatLooksLikeIt() throws Exception {
        assertContains(
                new Product(folder)
                        .succeed("mkdir d; for name in $'\\xff' $'\\xef\\xbf\\xbd'; do cp '"
                                + Checkout.sample("rint-session.csv")
                                + "' d/$name.csv; done; lungbench analyze d --json"
                                + " | grep -c '\"accepted\" : 8'"),
                "2");
    }

    @Test
    void everyOcclusionOfALongSessionIsFoundOnce() throws Exception {
        List<String> session = Files.readAllLines(Checkout.sample("rint-session.csv"));
        String rows = session.stream()
                .skip(1)
                .map(line -> line.substring(line.indexOf(',') + 1) + "\n")
                .collect(Collectors.joining());
        try (Writer out = Files.newBufferedWriter(folder.resolve("long.csv"))) {
            out.write(session.get(0).substring(session.get(0).indexOf(',') + 1) + "\n");
            for (int k = 0; k < 200; k++) {
                out.write(rows);
            }
        }
        Product.Outcome outcome =
                new Product(folder).run(SMALL_HEAP, "analyze", "long.csv", "--rate", "1000", "--json");
        assertEquals(0, outcome.status(), outcome.err());
        assertContains(outcome.out(), "\"accepted\" : 1600", "\"rejected\" : 400");
        assertWithin(243, StationTest.number(outcome.out(), "rint"), 0.01);
    }
}
