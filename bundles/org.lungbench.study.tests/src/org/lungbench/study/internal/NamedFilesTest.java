package org.lungbench.study.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.Shard;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.study.Study;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

/** A study whose analysis names a file in a setting. */
class NamedFilesTest {
    private static String failure(Study study) throws LungbenchException {
        return Analyses.failure(
                study.run(1, Progress.NONE, tally -> {}).entries().get(0).result());
    }

    @Test
    void aResultIsMadeAgainWhenTheFileIsBack(@TempDir Path folder, @TempDir Path elsewhere) throws Exception {
        Path load = Files.copy(Checkout.sample("oscillation.csv"), elsewhere.resolve("load.csv"));
        Files.copy(load, folder.resolve("S1.csv"));
        Study study = Study.create(folder);
        study.add(List.of(folder), new Study.Owner("{subject}", "", ""), ImportOptions.NONE, Progress.NONE);
        String relative = Path.of("").toAbsolutePath().relativize(load).toString();
        study.setAnalysis("z", "impedance", Map.of("calibration", relative, "calibration_load", "1"), List.of());
        Path aside = Files.move(load, elsewhere.resolve("aside.csv"));

        assertContains(failure(study), load + ": no such file");
        Files.move(aside, load);
        assertContains(failure(study), "times calibration_load");
    }

    private static Study calibrated(Path folder, String name) throws Exception {
        Path load = Files.copy(
                Checkout.sample("oscillation.csv"),
                Files.createDirectory(folder).resolve("load.txt"));
        Files.copy(load, folder.resolve("S1.csv"));
        Study study = Study.create(folder);
        study.add(
                List.of(folder.resolve("S1.csv")),
                new Study.Owner("{subject}", "", ""),
                ImportOptions.NONE,
                Progress.NONE);
        study.setAnalysis("z", "impedance", Map.of("calibration", name, "calibration_load", "300"), List.of());
        return study;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFileInTheStudyMovesWithIt(boolean isTypedWhole, @TempDir Path root) throws Exception {
        Study study = calibrated(
                root.resolve("a"), isTypedWhole ? root.resolve("a/load.txt").toString() : "load.txt");
        assertEquals(new Study.Tally(1, 0, List.of()), study.runShard(Shard.WHOLE, 0, Progress.NONE));

        Study moved = Study.open(Files.move(root.resolve("a"), root.resolve("b")));
        assertEquals(new Study.Tally(0, 1, List.of()), moved.runShard(Shard.WHOLE, 0, Progress.NONE));
        assertEquals(
                "load.txt",
                Sessions.run(moved)
                        .entries()
                        .get(0)
                        .result()
                        .provenance()
                        .settings()
                        .get("calibration"));
    }

    @Test
    void withoutTheFileTheLastGoodResultStays(@TempDir Path root) throws Exception {
        Study study = calibrated(root.resolve("a"), "load.txt");
        String good = Sessions.run(study).summary("z", "S1", "").toString();
        Files.delete(root.resolve("a/load.txt"));

        assertEquals(good, Sessions.run(study).summary("z", "S1", "").toString());
        assertContains(Sessions.said(Sessions.run(study), "remarks"), "not current", "load.txt: no such file");
    }
}
