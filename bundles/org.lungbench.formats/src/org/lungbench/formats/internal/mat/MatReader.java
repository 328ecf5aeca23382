package org.lungbench.formats.internal.mat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.formats.internal.LimitException;
import org.lungbench.formats.internal.Tables;

/** MATLAB files of every version, with a lab's own variables or as LabChart, BIOPAC and Spike2 export them. */
public final class MatReader implements RecordingReader {
    /** Structs are followed this deep. */
    static final int DEEPEST = 6;

    /** A file with these variables was written by Lungbench, and the columns of its results are no signals. */
    private static final List<String> OWN_VARIABLES = List.of("schema", "results", "errors", "signals");

    private static final int SIGNATURE = 10;

    /** An infinite value counts as a missing one. */
    static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    public Match match(Path file, byte[] head) {
        return new String(head, 0, Math.min(head.length, 2 * SIGNATURE), ISO_8859_1)
                                .matches("(?s)MATLAB (5\\.0|7\\.3) MAT.*")
                        || Version4.matches(head)
                ? Match.CERTAIN
                : Match.NO;
    }

    @Override
    public RawTable read(Path file, Progress progress) throws InputException {
        return read(file, "", progress);
    }

    @Override
    public RawTable read(Path file, String part, Progress progress) throws InputException {
        Variable.Group variables = load(file);
        progress.report(1);
        if (LabChartExport.matches(variables)) {
            return new LabChartExport(file, variables).table(part);
        }
        List<Workspace> all = Workspace.in(file, "", variables, Timing.UNKNOWN);
        if (variables.fields().keySet().containsAll(OWN_VARIABLES)) {
            all.removeIf(each -> each.name().startsWith("results"));
        }
        if (all.isEmpty()) {
            throw new InputException(
                    file, "it holds no vector or matrix of real numbers; tables and timeseries are not read");
        }
        List<String> names = all.stream().map(Workspace::name).toList();
        Workspace chosen = part.isEmpty()
                ? all.stream()
                        .filter(Workspace::hasBreathing)
                        .findFirst()
                        .orElseGet(() -> Collections.max(all, Comparator.comparingInt(Workspace::length)))
                : all.get(Tables.indexOfPart(file, "recording", names, part));
        RawTable table = all.size() == 1 ? chosen.table() : chosen.table().withNote("part", chosen.name());
        return all.size() == 1 || !part.isEmpty()
                ? table
                : table.with(Tables.onlyOne("sets of signals", names, chosen.name()));
    }

    private static Variable.Group load(Path file) throws InputException {
        try (InputStream in = Files.newInputStream(file)) {
            return switch (new String(in.readNBytes(SIGNATURE), ISO_8859_1)) {
                case "MATLAB 5.0" -> new Version5().load(file);
                case "MATLAB 7.3" -> Version73.load(file);
                default -> Version4.load(file);
            };
        } catch (IOException | RuntimeException | StackOverflowError e) {
            // The libraries wrap what is thrown inside them.
            if (ExceptionUtils.getRootCause(e) instanceof LimitException limit) {
                throw new InputException(file, limit.getMessage());
            }
            throw new InputException(
                    file,
                    "it is a truncated or damaged MATLAB file ("
                            + Objects.requireNonNullElse(e.getMessage(), "it ends too soon") + ")");
        }
    }
}
