package org.lungbench.cli.internal.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.cli.internal.Help;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.internal.shared.Batch;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;

/** Applies one method to files and folders. A file that fails is named, and the rest go on. */
public final class AnalyzeCommand implements Command {
    private static final Option METHOD = new Option("--method", "ID", "The method. Default: rint.");
    private static final Option SUMMARY =
            new Option("--summary", "", "Give one table, with each file's summary as a row.");
    private static final Option BASELINE = new Option(
            "--baseline", "FILE", "A recording before a bronchodilator, against which the response is judged.");
    /** Reading takes most of the time. */
    private static final double READING = 0.8;

    @Override
    public Operands operands() {
        return new Operands("FILE|FOLDER...", 1, Integer.MAX_VALUE, "Recordings, or folders to search for them.");
    }

    @Override
    public List<Option> options() {
        return Stream.concat(Stream.of(METHOD, Option.SET, BASELINE, SUMMARY, Option.THREADS), Option.IMPORT.stream())
                .toList();
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        String id = methodId(invocation);
        return Help.list("Methods (add --method ID to see the settings of another)", Analysis.POINT)
                + Help.settings("Settings of " + id, Method.of(id, Map.of()).settings());
    }

    private static String methodId(Invocation invocation) {
        return invocation.value(METHOD.name()).orElse("rint");
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        ImportOptions options = invocation.importOptions();
        Method method = method(invocation, options);
        List<Path> files = new ArrayList<>();
        for (String operand : invocation.operands()) {
            Path path = invocation.input(operand);
            try {
                files.addAll(Files.isDirectory(path) ? RecordingFile.inFolder(path) : List.of(path));
            } catch (InputException e) {
                invocation.fail(operand, e);
            }
        }
        for (Path file : files) {
            invocation.input(file.toString());
        }
        Result.Builder table = Result.builder();
        Consumer<Result> report =
                invocation.has(SUMMARY.name()) ? result -> tabulate(result, table, invocation) : invocation::report;
        Batch.run(
                files,
                Option.threads(invocation),
                invocation.progress(),
                (index, progress) -> Attempt.of(
                        invocation,
                        files.get(index).toString(),
                        report,
                        () -> method.apply(
                                RecordingFile.open(files.get(index), options, progress.part(0, READING))
                                        .recording(),
                                progress.part(READING, 1))),
                Runnable::run);
        if (invocation.has(SUMMARY.name())) {
            invocation.report(table.build(
                    methodId(invocation),
                    Provenance.of("", "")
                            .with(Analysis.POINT.get(methodId(invocation)))
                            .withSettings(method.settings())));
        }
    }

    private static Method method(Invocation invocation, ImportOptions options) throws LungbenchException {
        Method method = Method.of(methodId(invocation), invocation.changes());
        if (!invocation.has(BASELINE.name())) {
            return method;
        }
        Path file = invocation.input(invocation.value(BASELINE.name()).orElseThrow());
        Result earlier =
                method.apply(RecordingFile.open(file, options, Progress.NONE).recording(), Progress.NONE);
        if (earlier.failure().isPresent()) {
            throw new InputException(file, earlier.failure().get().getMessage());
        }
        return method.against(earlier);
    }

    private static void tabulate(Result result, Result.Builder table, Invocation invocation) {
        String input = result.provenance().input();
        table.row(Row.builder()
                .text("file", input)
                .all(result.summary())
                .text("warnings", String.join(" ", result.warnings())));
        result.failure()
                .ifPresent(cause ->
                        invocation.fail(input, new LungbenchException(input + ": " + cause.getMessage(), cause)));
    }
}
