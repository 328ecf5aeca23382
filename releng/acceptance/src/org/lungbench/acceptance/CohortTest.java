package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** A study under kills and several writers. */
class CohortTest {
    private final Path folder;
    private final Product product;

    CohortTest(@TempDir Path folder) {
        this.folder = folder;
        product = new Product(folder);
    }

    private long results() throws IOException {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder.resolve("c/results/rint")))) {
            return files.filter(file -> file.toString().endsWith(".xml")).count();
        }
    }

    @Test
    void aKilledRunResumesAndSeveralWritersLoseNoChange() throws Exception {
        Files.createDirectory(folder.resolve("c"));
        Path sample = Files.copy(Checkout.sample("rint-session.csv"), folder.resolve("sample"));
        for (int k = 0; k < 100; k++) {
            Files.createLink(folder.resolve("c/S" + k + ".csv"), sample);
        }
        assertEquals(
                0,
                product.run("study", "new", "c", "--pattern", "{subject}", "--method", "rint")
                        .status());
        Product.Running running = product.start(Map.of(), "study", "run", "c", "--threads", "1");
        eventually("some results", () -> results() > 3);
        running.process().destroyForcibly().waitFor();
        long kept = results();
        Product.Outcome resumed = product.run("study", "run", "c", "--out", "report.html");
        assertEquals(0, resumed.status(), resumed.err());
        assertContains(resumed.err(), "Analysed " + (100 - kept) + ",");
        assertEquals(
                0,
                product.run("study", "report", "c", "--table", "by-group", "--out", "groups.csv")
                        .status());
        assertContains(
                Files.readString(folder.resolve("groups.csv")),
                "input,group,condition,n,mean [Pa·s/L]",
                "rint.rint,,,100,243.");
        product.shell("for k in 1 2 3 4 5; do lungbench study exclude c S$k.csv --reason cough & done;" + " wait");
        assertEquals(
                5,
                Pattern.compile("cough")
                        .matcher(Files.readString(folder.resolve("c/study.xml")))
                        .results()
                        .count());
    }
}
