package org.lungbench.study.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lungbench.study.internal.Sessions.factor;
import static org.lungbench.study.internal.Sessions.run;
import static org.lungbench.study.internal.Sessions.said;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;

/** A run that fails keeps the last good result, and never passes it off as current. */
class FailedRunTest {
    private final Path recording;
    private final Study study;
    private final double good;

    FailedRunTest(@TempDir Path folder) throws Exception {
        study = Sessions.study(folder);
        recording = folder.resolve("B_pre_1.csv");
        good = factor(run(study), "B");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFileThatIsGoneOrDamagedLeavesItsResultMarked(boolean isGone) throws Exception {
        byte[] bytes = Files.readAllBytes(recording);
        Files.writeString(recording, "");
        if (isGone) {
            Files.delete(recording);
        }

        for (StudyResults results : List.of(run(study), study.stored(Progress.NONE))) {
            assertEquals(good, factor(results, "B"));
            assertEquals(1, results.report(Unit.PRESSURE).errors().size());
            assertContains(
                    said(results, "remarks"),
                    "1 stored result is not current",
                    "B_pre_1.csv|rint|failed|",
                    "B_pre_1.csv|rint|warning|This result is not current");
        }
        Files.write(recording, bytes);
        assertEquals(new Study.Tally(0, 3, List.of()), study.runShard(Shard.WHOLE, 0, Progress.NONE));
        assertFalse(said(study.stored(Progress.NONE), "remarks").contains("not current"));
    }

    @Test
    void aResultOfOtherDecisionsIsKeptButDoesNotJoinTheNewOnes() throws Exception {
        Files.delete(recording);
        study.setAnalysis("rint", "rint", Map.of("apparatus", "50"), List.of());

        assertEquals(Double.NaN, factor(run(study), "B"));
        assertEquals(good, factor(study.stored(Progress.NONE), "B"));
        assertContains(said(study.stored(Progress.NONE), ""), "not current");
    }

    @Test
    void aRecordingWhoseRowsAreAllExcludedHasNoValue() throws Exception {
        String times = run(study).entries().get(2).result().rows().stream()
                .map(row -> Numbers.exact(row.number("time")))
                .collect(Collectors.joining(","));
        study.excludeRows("B_pre_1.csv", "", times, "leak");

        assertEquals(Double.NaN, factor(run(study), "B"));
        assertEquals(Double.NaN, factor(study.stored(Progress.NONE), "B"));
    }
}
