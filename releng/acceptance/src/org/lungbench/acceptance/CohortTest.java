package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.core.units.Numbers;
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
        String sample = Files.readString(Checkout.sample("rint-session.csv"));
        for (int k = 0; k < 100; k++) {
            // The empty lines make each a recording of its own.
            Files.writeString(folder.resolve("c/S" + k + ".csv"), sample + "\n".repeat(k));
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
        product.shell("for k in 1 2 3; do lungbench study exclude c S$k.csv --reason cough$k &"
                + " lungbench study exclude c S9.csv --times $k --reason leak$k & done; wait");
        assertContains(
                Files.readString(folder.resolve("c/study.xml")),
                "cough1",
                "cough2",
                "cough3",
                "leak1",
                "leak2",
                "leak3");
        assertContains(
                product.run("study", "exclude", "c", "S8.csv", "--analysis", "none", "--reason", "x")
                        .err(),
                "--analysis goes with --times");
        assertContains(
                product.shell("echo 1 >c/x$'\\xff'.csv; lungbench study add c --subject x")
                        .err(),
                "is not UTF-8");
    }

    @Test
    void anExcludedRowIsTheSameInASessionAndInItsFiles() throws Exception {
        product.succeed("mkdir st; lungbench station record --device simulated --protocol rint --set rollover=15s"
                + " --set speed=0 --duration 29 --out st/a.bdf");
        double time = StationTest.number(product.succeed("lungbench analyze st/a-0002.bdf --json"), "time");
        Review review = Review.NONE.excluding(Review.EVERY_ANALYSIS, 15 + time, "cough");
        new ReviewFile(folder.resolve("st/a.bdf")).write(review);
        String inFile = Numbers.exact(Exclusions.rounded(time));

        assertContains(
                product.succeed("lungbench analyze st/a-0002.bdf --json"), inFile + " s (cough)", Exclusions.REASON);
        product.succeed("lungbench study new c --method rint; lungbench study add c st --subject S");
        assertContains(product.succeed("lungbench study run c --table remarks"), inFile + " (cough)");
        assertContains(
                product.succeed("lungbench analyze c --join --json"),
                review.describeExclusions("rint"),
                Exclusions.REASON);
    }
}
