package org.lungbench.study.commands.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.files.Folders;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** The kit for a study's tables. It makes a small study of simulated sine waves, in which one recording fails. */
public final class TableKind implements PluginKind {
    private static final int SUBJECTS = 4;
    private static final double RATE = 50;
    private static final int SAMPLES = 1000;

    @Override
    public ExtensionPoint<?> point() {
        return StudyTable.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                new Check("gives the same tables twice, for a study with gaps in it", (id, given) -> repeats(id)));
    }

    private static void repeats(String id) throws LungbenchException {
        Path folder;
        try {
            folder = Files.createTempDirectory("lungbench-study");
        } catch (IOException e) {
            throw new LungbenchException("a temporary folder could not be made: " + e.getMessage(), e);
        }
        try {
            StudyResults results = study(folder).run(1, Progress.NONE, tally -> {});
            PluginKind.require(rows(id, results).equals(rows(id, results)), "two runs differ; it must keep no state");
        } finally {
            Folders.deleteQuietly(folder);
        }
    }

    private static String rows(String id, StudyResults results) throws LungbenchException {
        return StudyTable.POINT.get(id).<List<Result>>call(each -> each.tables(results, Unit.PRESSURE)).stream()
                .map(Result::rows)
                .toList()
                .toString();
    }

    private static Study study(Path folder) throws LungbenchException {
        Study study = Study.create(folder);
        for (int k = 0; k < 2 * SUBJECTS - 1; k++) {
            double amplitude = k / (double) SUBJECTS;
            String text = IntStream.range(0, SAMPLES)
                    .mapToObj(i -> i / RATE + "," + amplitude * Math.sin(2 * i / RATE))
                    .collect(Collectors.joining("\n", "time [s],flow [L/s]\n", "\n"));
            AtomicFile.write(
                    folder.resolve("S" + k / 2 + (k % 2 == 0 ? "_pre" : "_post") + ".csv"),
                    out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        }
        study.add(List.of(folder), new Study.Owner("{subject}_{condition}", "", ""), ImportOptions.NONE, Progress.NONE);
        for (Contribution<Analysis> each : Analysis.POINT.usable()) {
            if (each.isBuiltIn() && each.attribute("benchSubject").equals("breathing")) {
                study.setAnalysis(each.id(), each.id(), Map.of(), List.of());
            }
        }
        return study;
    }
}
