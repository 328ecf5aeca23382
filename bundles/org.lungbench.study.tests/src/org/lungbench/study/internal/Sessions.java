package org.lungbench.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Report;
import org.lungbench.core.units.Unit;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;
import org.lungbench.testing.Checkout;

/** Simulated sessions whose Rint is known: the sample's, with its pressure times a factor. */
final class Sessions {
    /** That of the sample, in Pa·s/L. */
    static final double RINT = 243.6;

    static final Study.Owner PATTERN = new Study.Owner("{subject}_{condition}*", "", "");

    private static final int SAMPLES = 8000;

    private Sessions() {}

    static Path write(Path file, double factor) throws IOException {
        return write(file, factor, SAMPLES);
    }

    static Path write(Path file, double factor, int samples) throws IOException {
        List<String> lines = Files.readAllLines(Checkout.sample("rint-session.csv"));
        Files.createDirectories(file.getParent());
        return Files.write(
                file,
                Stream.concat(
                                lines.stream().limit(1),
                                lines.stream()
                                        .skip(1)
                                        .limit(samples)
                                        .map(line -> line.split(","))
                                        .map(cells -> cells[0] + "," + factor * Double.parseDouble(cells[1]) + ","
                                                + cells[2]))
                        .toList());
    }

    /** Makes a study of rint, in which A has recordings at 1 and 3 times the sample's Rint, and B one at 2 times. */
    static Study study(Path folder) throws IOException, LungbenchException {
        write(folder.resolve("A_pre_1.csv"), 1);
        write(folder.resolve("A_pre_2.csv"), 3);
        write(folder.resolve("B_pre_1.csv"), 2);
        Study study = Study.create(folder);
        study.setAnalysis("rint", "rint", Map.of(), List.of());
        add(study, folder);
        return study;
    }

    static List<String> add(Study study, Path path) throws LungbenchException {
        return study.add(List.of(path), PATTERN, ImportOptions.NONE, Progress.NONE);
    }

    static StudyResults run(Study study) throws LungbenchException {
        return study.run(0, Progress.NONE, tally -> {});
    }

    /** Returns a subject's Rint before treatment, as a multiple of the sample's. */
    static double factor(StudyResults results, String subject) {
        return results.summary("rint", subject, "pre").number("rint") / RINT;
    }

    /** Returns the warnings of a report, and the cells of one of its tables. */
    static String said(StudyResults results, String table) {
        Report report = results.report(Unit.PRESSURE);
        return Stream.concat(
                        report.results().get(0).warnings().stream(),
                        report.results().stream()
                                .filter(each -> each.method().equals(table))
                                .flatMap(each -> each.rows().stream())
                                .map(row -> row.fields().stream()
                                        .map(field -> row.text(field.name()))
                                        .collect(Collectors.joining("|"))))
                .collect(Collectors.joining("\n"));
    }

    static List<String> paths(Study study) throws LungbenchException {
        return study.status(moved -> {}).get(0).rows().stream()
                .map(row -> row.text("path"))
                .toList();
    }
}
