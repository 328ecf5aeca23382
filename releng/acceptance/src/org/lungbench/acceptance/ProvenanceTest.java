package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** A stored result is current only while everything that it came from is unchanged. */
class ProvenanceTest {
    private final Path folder;
    private final Product product;

    ProvenanceTest(@TempDir Path folder) {
        this.folder = folder;
        product = new Product(folder);
    }

    private String runStudy() throws Exception {
        return product.succeed("lungbench study run study --json 2>&1");
    }

    /** Writes and packs a library that is no bundle. */
    private void library(int factor) throws Exception {
        Files.writeString(
                folder.resolve("Gain.java"),
                "package gain; public class Gain { public static int get() { return " + factor + "; } }");
        product.succeed("javac -d classes Gain.java; jar cf gain-1.0.jar -C classes .");
    }

    @Test
    void aStudyNoticesAChangeInALibraryOfItsAnalysis() throws Exception {
        library(137);
        product.succeed("lungbench plugins new analysis peaks");
        product.edit("peaks/src/lab/peaks/LabAnalysis.java", "peaks.build().median()", "gain.Gain.get()");
        product.succeed("lungbench plugins install peaks gain-1.0.jar; mkdir study; cp '" + Checkout.sample("decay.csv")
                + "' study/S1.csv; lungbench study new study --pattern {subject} --method peaks");
        assertContains(runStudy(), "Analysed 1", "137.0");
        assertContains(runStudy(), "Analysed 0");
        library(142);
        product.succeed("lungbench plugins install gain-1.0.jar");
        assertContains(product.succeed("lungbench study report study --json"), "137.0", "not current");
        assertContains(runStudy(), "Analysed 1", "142.0");
        assertContains(product.succeed("lungbench plugins remove gain 2>&1"), "lab.peaks needs gain.jar");
    }

    @Test
    void aStudyNoticesAChangeInTheModelFileOfItsAnalysis() throws Exception {
        product.succeed("mkdir study; lungbench simulate dubois --set pressure_noise=1 --out study/S1.csv;"
                + " lungbench simulate dubois --out study/mine.lung; lungbench study new study"
                + " --pattern {subject} --method eit --set model=study/mine.lung");
        assertContains(runStudy(), "Analysed 1", "mine.lung");
        assertContains(runStudy(), "Analysed 0");
        product.succeed("echo '<!-- edited -->' >> study/mine.lung");
        assertContains(runStudy(), "Analysed 1");
    }

    @Test
    void aModelThatASettingChoosesBringsItsSettings() throws Exception {
        assertContains(
                product.succeed("lungbench simulate dubois --set pressure_noise=1 --out a.csv;"
                        + " lungbench analyze a.csv --method eit --set model=dubois --json"),
                "\"dubois.P0\" : 0.0",
                "\"dubois.Raw\" : \"varied\"");
    }

    @Test
    void shardsOfTwoVersionsOfAValveDoNotMerge() throws Exception {
        String design = "lungbench design one-compartment --set valve=iris --closing 5ms --hold 100ms --set repeats=2 ";
        product.succeed("lungbench plugins new valve iris; lungbench plugins install iris; mkdir shards; " + design
                + "--shard 1/2 --out shards/1.shard");
        product.edit("iris/src/lab/iris/LabValve.java", "(1 - travel) * (1 - travel)", "1 - travel");
        product.succeed("lungbench plugins install iris; " + design + "--shard 2/2 --out shards/2.shard");
        Product.Outcome merged = product.shell(design + "--merge shards");
        assertEquals(1, merged.status());
        assertContains(merged.err(), "lab.iris");
    }

    @Test
    void projectsThatNeedOneAnotherInstallTogetherAndInternalsAreWarnedOf() throws Exception {
        product.succeed("lungbench plugins new valve a; lungbench plugins new valve b; echo 'Export-Package:"
                + " lab.b' >> b/META-INF/MANIFEST.MF");
        product.edit("a/META-INF/MANIFEST.MF", "Require-Bundle: ", "Require-Bundle: lab.b,\n ");
        product.edit(
                "a/src/lab/a/LabValve.java",
                "implements Valve {",
                "implements Valve { Object b = new lab.b.LabValve(); Object peek() { return"
                        + " org.lungbench.core.internal.shared.Bundles.class; }");
        assertContains(
                product.succeed("lungbench plugins install a b 2>&1"), "warning", "org.lungbench.core.internal.shared");
        assertContains(
                product.succeed("lungbench simulate dubois --set valve=a --json"), "\"lab.a\"", "\"lab.b\"", "solver ");
    }

    @Test
    void aDamagedResultIsMadeAgainAndLogged() throws Exception {
        product.succeed("cp -R '" + Checkout.root().resolve("releng/fixtures/version-1/rint-study")
                + "' study; for f in study/results/rint/S1*; do echo '<' > $f; done");
        assertContains(runStudy(), "Analysed 2");
        assertContains(Files.readString(folder.resolve("lungbench.log")), "!ENTRY org.lungbench.study", "S1_pre");
    }
}
