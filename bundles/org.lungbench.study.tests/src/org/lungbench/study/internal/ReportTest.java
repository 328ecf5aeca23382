package org.lungbench.study.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.Study;
import org.lungbench.testing.Analyses;

/** A study in which each subject has several recordings of unlike length. */
class ReportTest {
    private final Path folder;
    private final Study study;

    ReportTest(@TempDir Path folder) throws Exception {
        this.folder = folder;
        study = Study.create(folder);
        for (int subject = 1; subject <= 3; subject++) {
            Sessions.write(folder.resolve("S" + subject + "_long.csv"), 1, 30_000 - subject);
            Sessions.write(folder.resolve("S" + subject + "_short.csv"), 10, 2500 - subject);
        }
        study.add(List.of(folder), new Study.Owner("{subject}_*", "", ""), ImportOptions.NONE, Progress.NONE);
        study.setAnalysis("rint", "rint", Map.of("apparatus", "20"), List.of());
    }

    private List<Result> report() throws LungbenchException {
        return study.run(Unit.of("kPa"), Progress.NONE).results();
    }

    private static Result table(List<Result> report, String name) {
        return report.stream()
                .filter(each -> each.method().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theStatisticsHaveTheMedianOfThePooledOcclusions() throws LungbenchException {
        List<Result> report = report();
        double value = table(report, "by-subject").rows().get(0).number("value");
        assertWithin(243.6 - 20, value, 0.03);
        assertEquals(value, table(report, "by-group").rows().get(0).number("mean"), 1e-9);
        String shown = String.format(Locale.ROOT, "%.3f ", value / 1000);
        assertTrue(table(report, "paper-groups").rows().get(0).text("subjects").startsWith(shown));
    }

    @Test
    void theDecayPapersLayoutHasTheirMeanAndSd() throws LungbenchException {
        Signal.Builder all = new Signal.Builder();
        List<Result> report = report();
        for (String name : List.of("S1_long.csv", "S1_short.csv")) {
            Analyses.run("rint", Analyses.open(folder.resolve(name)), "apparatus=20").rows().stream()
                    .filter(row -> row.is("accepted"))
                    .forEach(row -> all.add(row.number("rint") / 1000));
        }
        Signal rints = all.build();
        double mean = rints.mean(0, rints.size());
        Signal deviations = rints.map(each -> each - mean);
        double sd = Math.sqrt(deviations.dot(deviations) / (rints.size() - 1));

        assertEquals(
                String.format(Locale.ROOT, "%.3f [%.3f]", mean, sd),
                table(report, "paper-subjects").rows().get(0).text("value"));
    }

    @Test
    void equalWarningsAreCountedOnceAndListedLater() throws LungbenchException {
        List<Result> report = report();
        List<Row> counted = report.get(0).rows();
        assertTrue(
                !counted.isEmpty() && counted.stream().allMatch(row -> row.number("count") >= 3), counted.toString());
        assertEquals(
                counted.stream().mapToDouble(row -> row.number("count")).sum(),
                table(report, "remarks").rows().size());
        assertEquals("paper-groups", report.get(1).method());
    }

    @Test
    void theLastTableIsAParagraphOnTheMethods() throws LungbenchException {
        study.exclude("S3_short.csv", "cough");
        List<Result> report = report();
        String paragraph = report.get(report.size() - 1).rows().get(0).text("paragraph");
        assertContains(
                paragraph,
                "3 subjects were analysed with Lungbench 1.",
                "excluded 1",
                "algorithm \"linear\"",
                "apparatus 0.02 kPa·s/L",
                "median of the accepted occlusions",
                "5 of 5 recordings");
        assertFalse(paragraph.contains("plug-ins") || paragraph.contains("kappa"), paragraph);
    }

    @Test
    void anAnalysisTakesOnlyItsRecordings() throws Exception {
        study.setRecordings("rint", "S*_long");
        study.setAnalysis("rint", "rint", Map.of(), List.of());
        study.setAnalysis("none", "breaths", Map.of(), List.of());
        study.setRecordings("none", "absent");
        Result overview = report().get(0);
        assertEquals(3, overview.summary().number("results"));
        assertContains(overview.warnings(), "No analysis takes 3 recordings", "none takes no recording");
        assertContains(Files.readString(folder.resolve("study.xml")), "version=\"3\"");
    }
}
