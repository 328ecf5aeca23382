package org.lungbench.cli.internal.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.result.Result;

/** Applies one method to files and folders. A file that fails is named, and the rest go on. */
public final class AnalyzeCommand implements Command {
    private static final Option METHOD = new Option("--method", "ID", "The method. Default: rint.");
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
        return Stream.concat(Stream.of(METHOD, Option.SET, BASELINE), Option.IMPORT.stream())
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
                files.addAll(Files.isDirectory(path) ? recordingsIn(path) : List.of(path));
            } catch (InputException e) {
                invocation.fail(operand, e);
            }
        }
        for (Path file : files) {
            invocation.input(file.toString());
        }
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            Progress progress = invocation.progress().part((double) i / files.size(), (i + 1.0) / files.size());
            Attempt.on(
                    invocation,
                    file.toString(),
                    () -> method.apply(
                            RecordingFile.open(file, options, progress.part(0, READING))
                                    .recording(),
                            progress.part(READING, 1)));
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

    /** Lists the files with an extension that a reader claims, in subfolders too, but nothing hidden. */
    private static List<Path> recordingsIn(Path folder) throws InputException {
        List<Contribution<RecordingReader>> readers = RecordingReader.POINT.usable();
        try (Stream<Path> all = Files.walk(folder.resolve("."))) {
            List<Path> files = all.map(folder.resolve(".")::relativize)
                    .filter(inside -> IntStream.range(0, inside.getNameCount())
                            .noneMatch(i -> inside.getName(i).toString().startsWith(".")))
                    .map(folder::resolve)
                    .filter(file ->
                            Files.isRegularFile(file) && readers.stream().anyMatch(reader -> reader.handles(file)))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InputException(
                        folder,
                        "the folder holds no recordings; looked for files ending in "
                                + readers.stream()
                                        .flatMap(reader -> reader.fileExtensions().stream())
                                        .distinct()
                                        .sorted()
                                        .collect(Collectors.joining(", .", ".", "")));
            }
            return files;
        } catch (IOException e) {
            throw new InputException(folder, e);
        } catch (UncheckedIOException e) {
            throw new InputException(folder, Objects.requireNonNull(e.getCause()));
        }
    }
}
