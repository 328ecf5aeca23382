package org.lungbench.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Finding;
import org.lungbench.study.Study;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** What a user stored in version 1 of each format must always open. The fixtures are never written again. */
class StoredFormatsTest {
    /** What release 1.0 gave for its recording, in Pa·s/L. */
    private static final double RINT_OF_RECORDING = 210.18;

    private static final Path LATEST = Checkout.root().resolve("releng/fixtures/version-2");

    private final Product product;

    StoredFormatsTest(@TempDir Path folder) throws Exception {
        product = new Product(folder);
        assertEquals(
                0,
                product.shell("cp -R '" + Checkout.root().resolve("releng/fixtures/version-1") + "'/. .")
                        .status());
    }

    @Test
    void aCircuitARecordingAProfileAndACalibration() throws Exception {
        // The tube, the airway and the tissue of the file, in series at 5 Hz.
        double omega = 2 * Math.PI * 5;
        double raw = 3 * 98.0665;
        double tissue = raw / 2 / (1 + Math.pow(omega * 0.3, 2));
        String spectrum = product.succeed("lungbench impedance circuit.lung --frequencies 5 --json");
        // At rest, the turbulent term of the tube counts with its slope at 0.1 mL/s.
        assertWithin(100 + 600 * 1e-4 + raw + tissue, StationTest.number(spectrum, "resistance"), 1e-6);
        assertWithin(-98.0665 / 0.05 / omega - tissue * omega * 0.3, StationTest.number(spectrum, "reactance"), 1e-6);
        assertWithin(
                RINT_OF_RECORDING,
                StationTest.number(product.succeed("lungbench analyze recording.bdf --json"), "rint"),
                0.01);
        assertContains(
                product.run("analyze", "recording.bdf", "--profile", "rig", "--json")
                        .out(),
                "\"accepted\" : 1",
                "flow_zero=",
                "\"sign_from\" : \"option\"");
        assertContains(
                product.run(
                                "station",
                                "record",
                                "--device",
                                "simulated",
                                "--protocol",
                                "monitor",
                                "--duration",
                                "0.1",
                                "--out",
                                "new.bdf")
                        .out(),
                "flow_zero=0.02");
    }

    @Test
    void aStudyWithTheResultOfAPluginThatIsGone() throws Exception {
        Product.Outcome outcome = product.run("study", "report", "study");
        assertEquals(0, outcome.status(), outcome.err());
        assertContains(outcome.out(), "peak.peak", "0.123", "cough");
        assertContains(outcome.err(), "lab-peak is not installed");
    }

    @Test
    void aStudyOfTheFirstReleaseIsReportedAsItWasStored() throws Exception {
        Product.Outcome outcome = product.run("study", "report", "rint-study", "--json");
        assertEquals(0, outcome.status(), outcome.err());
        assertContains(outcome.out(), "153.4079987734347", "255.02869613073324", "not current", "Lungbench 1.0.0");
    }

    @Test
    void shardsOfOneReleaseMerge() throws Exception {
        for (String shards : List.of("shards", "'" + LATEST + "/shards'")) {
            String merged = product.succeed(
                    "lungbench design one-compartment --closing 5ms --hold 100ms --set repeats=4 --json --merge "
                            + shards);
            assertWithin(0.0035074569316630817, StationTest.number(merged, "mc_d_mse"), 1e-6);
        }
    }

    @Test
    void aStudyWithResultsOfVersionTwo() throws Exception {
        String report =
                product.succeed("cp -R '" + LATEST + "/results' rint-study; lungbench study report rint-study --json");
        assertContains(report, "153.4079987734347", "algorithm linear");
    }

    @Test
    void resultsOfVersionThreeKeepTheirFindings() throws Exception {
        Path stored = Checkout.root().resolve("releng/fixtures/results-3");
        product.succeed("rm -rf rint-study/results; cp -R '" + stored + "'/. rint-study");
        List<Finding> findings = Study.open(product.userFolder().resolve("rint-study"))
                .stored(Progress.NONE)
                .entries()
                .get(0)
                .result()
                .allFindings();
        assertEquals(
                List.of(
                        "withheld [effort, delay]",
                        "warning [delay, filtering]",
                        "rejected [effort]",
                        "rejected [effort]"),
                findings.stream()
                        .map(each -> each.severity() + " " + each.causes())
                        .toList());
        assertEquals(
                "the setting flow_delay = 0ms",
                findings.get(1).remedies().get(0).inPlainWords());
    }

    @Test
    void aProfileWithAScaleAndAZero() throws Exception {
        String json = product.succeed("lungbench analyze recording.bdf --json --profile '"
                + LATEST.resolve("profiles/scaled.properties") + "'");
        assertWithin(2 * RINT_OF_RECORDING, StationTest.number(json, "rint"), 0.01);
        assertContains(json, "pressure:2Pa@1.5");
    }

    @Test
    void aStudyWithReasonsAReviewFileAndACircuitWithGroups() throws Exception {
        product.succeed("cp -R '" + LATEST + "'/reviews/. .");
        assertContains(product.succeed("lungbench study run rint-study --table study"), "(cough)", "restless");
        String json = product.succeed("lungbench analyze recording.bdf --json");
        assertWithin(2 * RINT_OF_RECORDING, StationTest.number(json, "rint"), 0.01);
        assertContains(json, "\"height\" : 1.16", "restless");
        assertWithin(
                300,
                StationTest.number(
                        product.succeed("lungbench impedance '" + LATEST + "/circuit.lung' --frequencies 5 --json"),
                        "resistance"),
                1e-9);
    }

    @Test
    void aStudyOfVersionThreeAndAReviewThatWasLeftBehind() throws Exception {
        product.succeed("cp -R '" + LATEST.resolveSibling("study-3")
                + "'/. .; cd rint-study; mv S1_pre.csv moved.csv; cp moved.csv S3_pre.csv; rm S2_pre.csv");
        assertContains(
                product.run("study", "report", "rint-study", "--json").out(),
                "255.02869613073324",
                "the last run failed, as for S2_pre.csv",
                "1.5 (cough)",
                "a copy of S2_pre.csv",
                "S3_pre.csv was restored");
        assertContains(
                product.run("analyze", "recording.bdf", "--json").out(),
                "left-behind/recording.bdf.review",
                "1.46 s (cough)");
    }

    @Test
    void aStudyWhoseAnalysisTakesSomeRecordings() throws Exception {
        assertContains(
                product.succeed(
                        "cp -R '" + LATEST + "'/chosen/. .; lungbench study run rint-study --table study --json"),
                "\"results\" : 1",
                "No analysis takes 1 recording");
    }

    @Test
    void aCalibrationWithItsSignAndASessionOfTwoFiles() throws Exception {
        assertContains(
                product.succeed("cp -R '" + LATEST
                        + "'/calibration .; lungbench station record --device simulated --protocol"
                        + " monitor --duration 0.1 --out new.bdf"),
                "flow_zero=2.15");
        assertEquals(
                400,
                RecordingFile.open(RecordingFile.inFolder(LATEST.resolve("session")), ImportOptions.NONE, Progress.NONE)
                        .recording()
                        .size());
    }
}
