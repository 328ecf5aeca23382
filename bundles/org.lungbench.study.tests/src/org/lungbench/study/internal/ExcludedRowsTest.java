package org.lungbench.study.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.study.internal.Sessions.run;
import static org.lungbench.study.internal.Sessions.said;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.result.Field;
import org.lungbench.core.review.Review;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;

/** A row is left out of every analysis unless one is named, and each such decision has its own reason. */
class ExcludedRowsTest {
    private static final String FILE = "A_pre_1.csv";

    private final Study study;

    ExcludedRowsTest(@TempDir Path folder) throws Exception {
        study = Sessions.study(folder);
    }

    private List<String> leavingOutARow() throws LungbenchException {
        return run(study).entries().stream()
                .filter(each -> each.result().rows().stream()
                        .anyMatch(row -> row.text("reason").equals(Exclusions.REASON)))
                .map(StudyResults.Entry::analysis)
                .toList();
    }

    @Test
    void exclusionsMadeAtOnceKeepAllTheirReasons() throws Exception {
        Parallel.map(8, 8, Progress.NONE, k -> {
            study.excludeRows(FILE, "", String.valueOf(k), "reason " + k);
            return k;
        });

        assertEquals(
                IntStream.range(0, 8).mapToObj(k -> "reason " + k).toList(),
                study.review(FILE).exclusions().stream()
                        .map(Review.Exclusion::reason)
                        .toList());
    }

    @Test
    void oneRowHasAReasonForEachAnalysis() throws Exception {
        study.setAnalysis("rocc", "rint", Map.of("algorithm", "rocc"), List.of());
        study.setAnalysis("third", "rint", Map.of(), List.of());
        study.excludeRows(FILE, "rint", "1.087", "cough");
        study.excludeRows(FILE, "rocc", "1.087", "leak");
        study.excludeRows(FILE, "rocc", "1.09", "");

        assertContains(
                said(run(study), "remarks"), "rint|rows omitted|1.087 (cough)", "rocc|rows omitted|1.087 (leak)");
        assertEquals(List.of("rint", "rocc"), leavingOutARow());
    }

    @Test
    void anAnalysisThatIsAddedLaterLeavesTheRowOutAndOneWithOtherRowsIsSilent() throws Exception {
        study.excludeRows(FILE, "", "1.087", "cough");
        study.setAnalysis("rocc", "rint", Map.of("algorithm", "rocc"), List.of());
        study.setAnalysis("breaths", "breaths", Map.of(), List.of());

        assertEquals(List.of("rint", "rocc"), leavingOutARow());
        assertFalse(said(run(study), "remarks").matches("(?s).*(Nothing was excluded|breaths\\|rows omitted).*"));
        study.excludeRows(FILE, "", "7.777", "mistyped");
        assertContains(said(run(study), ""), FILE + " has an exclusion without effect. Nothing was excluded at 7.7");
    }

    @Test
    void anAnalysisThatDoesNotExistIsAnErrorAndOneThatIsRemovedTakesItsExclusions() throws Exception {
        Review review = study.review(FILE);
        assertContains(
                assertThrows(UsageException.class, () -> study.excludeRows(FILE, "rnit", "1.087", ""))
                        .getMessage(),
                "rnit");
        assertContains(
                assertThrows(UsageException.class, () -> study.setReview(FILE, review.excluding("rnit", 1.087, "")))
                        .getMessage(),
                "rnit");

        study.excludeRows(FILE, "rint", "1.087", "cough");
        study.removeAnalysis("rint");
        assertEquals(review, study.review(FILE));
    }

    @Test
    void aStoredResultKeepsItsFindingsAndLabels() throws Exception {
        study.setAnalysis("rint", "rint", Map.of("flow_delay", "0.1"), List.of());
        study.setAnalysis("breaths", "breaths", Map.of(), List.of());
        study.excludeRows(FILE, "rint", "1.087", "cough");
        List<StudyResults.Entry> made = run(study).entries();
        List<StudyResults.Entry> read = run(study).entries();
        assertTrue(made.stream()
                .flatMap(each -> each.result().allFindings().stream())
                .anyMatch(each -> !each.remedies().isEmpty()));
        for (int k = 0; k < made.size(); k++) {
            assertEquals(
                    made.get(k).result().allFindings(), read.get(k).result().allFindings());
            assertEquals(
                    made.get(k).result().columns().stream().map(Field::label).toList(),
                    read.get(k).result().columns().stream().map(Field::label).toList());
        }
    }

    @Test
    void theMethodsParagraphNamesACorrectedDelayAndARemedySaysThatItHoldsForAll() throws Exception {
        Path file = study.folder().resolve("B_pre_1.csv");
        List<String[]> rows =
                Files.readAllLines(file).stream().map(line -> line.split(",")).toList();
        Files.write(
                file,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> rows.get(i)[0] + "," + rows.get(i)[1] + ","
                                + rows.get(i == 0 ? 0 : Math.max(1, i - 60))[2])
                        .toList());
        StudyResults results = run(study);
        assertContains(
                said(results, "methods"), "A delay between the channels was estimated and corrected in 1 recording.");
        assertContains(said(results, "study"), "flow_delay = 0, which holds for every recording of the analysis,");
    }
}
