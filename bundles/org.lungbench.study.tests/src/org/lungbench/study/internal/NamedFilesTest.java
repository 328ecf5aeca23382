package org.lungbench.study.internal;

import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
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

        assertContains(failure(study), Path.of(relative).toAbsolutePath() + ": no such file");
        Files.move(aside, load);
        assertContains(failure(study), "times calibration_load");
    }
}
