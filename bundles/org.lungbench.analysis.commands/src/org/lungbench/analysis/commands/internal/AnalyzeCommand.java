package org.lungbench.analysis.commands.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.internal.shared.Batch;
import org.lungbench.core.internal.shared.SessionReviews;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.result.Trend;
import org.lungbench.core.review.Review;

/** Applies one method to files and folders. A file that fails is named, and the rest go on. */
public final class AnalyzeCommand implements Command {
    private static final Option METHOD =
            new Option("--method", "ID", "The method. Default: " + Analysis.POINT.defaultId() + ".");
    private static final Option SUMMARY =
            new Option("--summary", "", "Give one table, with each file's summary as a row.");
    private static final Option BASELINE = new Option(
            "--baseline", "FILE", "A recording before a bronchodilator, against which the response is judged.");
    private static final Option JOIN =
            new Option("--join", "", "Take all the files as one session, in the order of their dates and times.");
    private static final Option TREND =
            new Option("--trend", "minute|hour|day", "Give a row for each such period, in place of the method's rows.");

    /** Reading takes most of the time. */
    private static final double READING = 0.8;

    /** How the station names the files that follow the first of a session. */
    private static final Pattern ROTATED = Pattern.compile("(?i)(-\\d{4}|\\d{8}T\\d{6}.*)\\.bdf$");

    @Override
    public Operands operands() {
        return new Operands("FILE|FOLDER...", 1, Integer.MAX_VALUE, "Recordings, or folders to search for them.");
    }

    @Override
    public List<Option> options() {
        return Stream.concat(
                        Stream.of(METHOD, Option.SET, BASELINE, SUMMARY, JOIN, TREND, Option.THREADS, Option.NO_REVIEW),
                        Option.IMPORT.stream())
                .toList();
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        String id = methodId(invocation);
        return invocation.list("Methods (add --method ID to see the settings of another)", Analysis.POINT)
                + invocation.describe(
                        "Settings of " + id, Method.of(id, Map.of()).settings())
                + invocation.describe("Fields of " + id, Analysis.POINT.get(id));
    }

    private static String methodId(Invocation invocation) {
        return invocation.value(METHOD.name()).orElse(Analysis.POINT.defaultId());
    }

    @Override
    public List<String> choices(String option) {
        return option.equals(METHOD.name()) ? Analysis.POINT.ids() : List.of();
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        ImportOptions options = invocation.importOptions();
        Method method = method(invocation, Review.NONE);
        Optional<Result> baseline = baseline(invocation, options);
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
        List<List<Path>> recordings = invocation.has(JOIN.name()) && !files.isEmpty()
                ? List.of(files)
                : files.stream().map(List::of).toList();
        if (recordings.size() > 1
                && files.stream()
                        .anyMatch(file -> ROTATED.matcher(file.toString()).find())) {
            invocation.tell(Finding.note(
                    Cause.FILE,
                    "These may be the files of one station session.",
                    Remedy.argument("join", "true", "takes them as one recording")));
        }
        Batch.run(
                recordings.stream().map(each -> each.get(0)).toList(),
                Option.threads(invocation),
                invocation.progress(),
                (index, progress) -> invocation.attempt(
                        recordings.get(index).get(0).toString(),
                        report,
                        () -> analyse(invocation, recordings.get(index), options, baseline, progress)),
                Runnable::run);
        if (invocation.has(SUMMARY.name())) {
            invocation.report(table.build(
                    methodId(invocation),
                    Provenance.of("", "")
                            .with(Analysis.POINT.get(methodId(invocation)))
                            .withSettings(method.settings())));
        }
    }

    private static Result analyse(
            Invocation invocation,
            List<Path> files,
            ImportOptions options,
            Optional<Result> baseline,
            Progress progress)
            throws LungbenchException {
        Map<Path, Review> reviews = new LinkedHashMap<>();
        for (Path file : files) {
            reviews.put(file, invocation.review(file));
        }
        // A session takes its exclusions from all its files, and the rest of its review from the first.
        Review review = SessionReviews.joined(
                files.stream()
                        .filter(file -> RecordingFile.session(file).containsAll(files))
                        .findFirst()
                        .map(file -> reviews.getOrDefault(file, Review.NONE))
                        .orElse(Review.NONE),
                reviews);
        Method method = method(invocation, review);
        Recording recording = RecordingFile.open(files, review.options(options), progress.part(0, READING))
                .recording();
        return review.annotate(
                (baseline.isPresent() ? method.against(baseline.get()) : method)
                        .apply(recording, progress.part(READING, 1)),
                methodId(invocation));
    }

    private static Method method(Invocation invocation, Review review) throws LungbenchException {
        String id = methodId(invocation);
        Method method = review.method(id, id, invocation.changes());
        if (invocation.has(TREND.name())) {
            String period = invocation.value(TREND.name()).orElseThrow();
            List<String> periods =
                    Stream.of(Trend.values()).map(Trend::toString).toList();
            if (!periods.contains(period)) {
                throw UsageException.unknown("period", period, periods);
            }
            return method.by(Trend.values()[periods.indexOf(period)]);
        }
        return method;
    }

    private static Optional<Result> baseline(Invocation invocation, ImportOptions options) throws LungbenchException {
        if (!invocation.has(BASELINE.name())) {
            return Optional.empty();
        }
        Path file = invocation.input(invocation.value(BASELINE.name()).orElseThrow());
        Result earlier = analyse(invocation, List.of(file), options, Optional.empty(), Progress.NONE);
        if (earlier.failure().isPresent()) {
            Finding why = earlier.failure().get().finding();
            throw new InputException(
                    file, why.cause(), why.text(), why.remedies().toArray(Remedy[]::new));
        }
        return Optional.of(earlier);
    }

    private static void tabulate(Result result, Result.Builder table, Invocation invocation) {
        String input = result.provenance().input();
        table.row(Row.builder()
                .text("file", input)
                .all(result.summary())
                .findings(result.findings())
                .text("warnings", String.join(" ", result.warnings(invocation.terms()))));
        result.failure()
                .ifPresent(cause -> invocation.fail(
                        input, new LungbenchException(cause.finding().after(input + ": "), cause)));
    }
}
