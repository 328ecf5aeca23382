package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Version 2 of the station's files, as Lungbench and EDFlib read it. */
class StationFormatTest {

    /** Prints the physical value of each sample of the first signal. */
    private static final String PRINTER = """
            #include <edflib.h>
            #include <stdio.h>
            int main(int count, char **arguments) {
              static struct edf_hdr_struct header;
              double value;
              if (edfopen_file_readonly(arguments[1], &header, EDFLIB_READ_ALL_ANNOTATIONS) != 0) return 1;
              while (edfread_physical_samples(header.handle, 0, 1, &value) == 1) printf("%.9f\\n", value);
            }
            """;

    private final Product product;

    StationFormatTest(@TempDir Path folder) {
        product = new Product(folder);
    }

    private static Recording open(List<Path> files) throws LungbenchException {
        return RecordingFile.open(files, ImportOptions.NONE, Progress.NONE).recording();
    }

    /** Three simulated sessions of 2 s: at 02:59:51 summer time, 02:00:10 winter time, and then 02:00:06. */
    @Test
    void storedSessionsKeepTheirOrderAndTheirGaps() throws Exception {
        Path stored = Checkout.root().resolve("releng/fixtures/bdf-2");
        Recording joined = open(RecordingFile.inFolder(stored));
        assertEquals(
                List.of(new Span(120, 125), new Span(200, 1900), new Span(2100, 2103)),
                joined.pressure().gaps());
        assertEquals(2303, joined.size());
        assertContains(joined.warnings(), "a.bdf was recorded after");
    }

    @Test
    void edfLibReadsGapsAndPaddingAsZero() throws Exception {
        Checkout.needsProgram("cc");
        Checkout.needs(Files.exists(Path.of("/usr/include/edflib.h")), "EDFlib");
        Files.writeString(product.userFolder().resolve("print.c"), PRINTER);
        double[] theirs = product.succeed(
                        "cc print.c -ledf -o print; lungbench station record --device simulated --protocol monitor"
                                + " --duration 1.2 --set speed=0 --set fault=drop --set fault_after=0.7"
                                + " --out a.bdf >&2; ./print a.bdf")
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        Signal ours = open(List.of(product.userFolder().resolve("a.bdf"))).pressure();
        assertEquals(List.of(new Span(700, 750)), ours.gaps());
        assertEquals(1200, ours.size());
        assertTrue(theirs.length > ours.size());
        for (int i = 0; i < theirs.length; i++) {
            assertEquals(
                    i < ours.size() && !Double.isNaN(ours.get(i)) ? ours.get(i) : 0, theirs[i], 0.005, "sample " + i);
        }
    }
}
