package org.lungbench.study.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;

/** {@code lungbench study}. */
public final class StudyCommand implements Command {
    @Override
    public Operands operands() {
        return new Operands(
                "ACTION FOLDER ...", 1, Integer.MAX_VALUE, "One of the actions below, and the study's folder.");
    }

    @Override
    public List<Option> options() {
        return Stream.concat(
                        Stream.of(
                                new Option("--subjects", "FILE", "A list of subjects, as CSV or xlsx."),
                                new Option(
                                        "--pattern",
                                        "PATTERN",
                                        "How a path names its owner, such as '{subject}_{condition}*'."),
                                new Option("--subject", "ID", "Whose recordings they are."),
                                new Option("--condition", "ID", "Their condition."),
                                new Option("--resistance", "VALUE", "The added resistance, such as 0.4cmH2O*s/L."),
                                new Option("--method", "ID", "The method of an analysis."),
                                Option.SET,
                                new Option(
                                        "--measures",
                                        "NAMES",
                                        "The values of its summary to tabulate, separated by commas."),
                                new Option(
                                        "--recordings",
                                        "TEXT",
                                        "The analysis takes only recordings whose path holds this; * is anything."),
                                new Option("--reason", "TEXT", "Why a recording or its rows are left out."),
                                new Option("--times", "TIMES", "The rows to leave out."),
                                new Option("--analysis", "ID", "The analysis that leaves them out. Default: all."),
                                new Option("--shard", "K/N", "Analyse only part K of N, and make no report."),
                                Option.THREADS,
                                new Option(
                                        "--table",
                                        "NAME",
                                        "Report only this table, such as paper-groups. It can be repeated."),
                                new Option("--details", "", "Add each recording's rows and figures to the report.")),
                        Option.IMPORT.stream())
                .toList();
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return Stream.of(Verb.values()).map(Verb::describe).collect(Collectors.joining("", "\nActions\n", ""));
    }

    @Override
    public List<String> choices(String option) {
        return switch (option) {
            case "" -> Stream.of(Verb.values()).map(Verb::word).toList();
            case "--method" -> Analysis.POINT.ids();
            default -> List.of();
        };
    }

    @Override
    public void run(Invocation call) throws LungbenchException {
        Verb verb = Verb.of(call, options());
        Path path = call.input(call.operands().get(1));
        List<String> words = call.operands().subList(2, call.operands().size());
        Study study = verb == Verb.NEW ? create(call, path) : Study.open(path);
        switch (verb) {
            case STATUS -> study.status(warning -> warn(call, List.of(warning))).forEach(call::report);
            case RUN, MERGE, REPORT -> report(call, verb, study, words);
            default -> {
                change(call, verb, study, words);
                List<Result> contents = study.contents();
                Result.Builder counts = Result.builder();
                contents.forEach(table -> counts.summary().all(table.summary()));
                call.report(counts.build("study", contents.get(0).provenance()));
            }
        }
    }

    private static String option(Invocation call, String name) {
        return call.value(name).orElse("");
    }

    private static Study.Owner owner(Invocation call) {
        return new Study.Owner(option(call, "--pattern"), option(call, "--subject"), option(call, "--condition"));
    }

    private static List<String> measures(Invocation call) {
        return option(call, "--measures").isBlank()
                ? List.of()
                : List.of(option(call, "--measures").split(","));
    }

    private static void warn(Invocation call, List<String> warnings) {
        warnings.forEach(warning -> call.tell("warning: " + warning));
    }

    /** Whatever can be checked is checked before the study is made. */
    private static Study create(Invocation call, Path folder) throws LungbenchException {
        if (call.has("--subjects")) {
            Study.checkSubjects(call.input(option(call, "--subjects")));
        }
        String method = call.value("--method").orElse(Analysis.POINT.defaultId());
        Method.of(method, call.changes());
        owner(call).check();
        call.importOptions();
        Study study = Study.create(folder);
        if (call.has("--method") || call.has("--set") || call.has("--measures")) {
            study.setAnalysis(method.replaceAll("[^\\w-]", "-"), method, call.changes(), measures(call));
        }
        if (call.has("--subjects")) {
            warn(call, study.importSubjects(call.input(option(call, "--subjects"))));
        }
        return study;
    }

    private static List<Path> inputs(Invocation call, List<String> words) throws UsageException {
        List<Path> paths = new ArrayList<>();
        for (String word : words) {
            paths.add(call.input(word));
        }
        return paths;
    }

    private static void change(Invocation call, Verb verb, Study study, List<String> words) throws LungbenchException {
        switch (verb) {
            case NEW, ADD -> {
                if (verb == Verb.ADD || call.has("--pattern")) {
                    warn(
                            call,
                            study.add(
                                    words.isEmpty() ? List.of(study.folder()) : inputs(call, words),
                                    owner(call),
                                    call.importOptions(),
                                    call.progress()));
                }
            }
            case SUBJECTS -> warn(call, study.importSubjects(call.input(words.get(0))));
            case CONDITION ->
                study.setCondition(
                        words.get(0),
                        call.has("--resistance")
                                ? Quantities.parse("--resistance", option(call, "--resistance"), Unit.RESISTANCE)
                                : Double.NaN);
            case ANALYSIS -> {
                study.setAnalysis(
                        words.get(0), call.value("--method").orElse(words.get(0)), call.changes(), measures(call));
                study.setRecordings(words.get(0), option(call, "--recordings"));
            }
            case COMPARE -> study.compare(words.get(0), words.get(1));
            case CONTROL -> study.setControlGroup(words.get(0));
            case EXCLUDE -> exclude(call, study, words.get(0));
            case RESTORE -> study.restore(words.get(0));
            default -> study.remove(words.get(0), words.get(1));
        }
    }

    private static void exclude(Invocation call, Study study, String recording) throws LungbenchException {
        String reason = option(call, "--reason");
        if (!call.has("--times") && reason.isBlank()) {
            throw new UsageException("give a --reason to leave out the recording, or the --times of rows");
        }
        if (call.has("--times")) {
            study.excludeRows(recording, option(call, "--analysis"), option(call, "--times"), reason);
        } else if (call.has("--analysis")) {
            throw new UsageException("--analysis goes with --times; a whole recording is left out of every analysis");
        } else {
            study.exclude(recording, reason);
        }
    }

    private static void report(Invocation call, Verb verb, Study study, List<String> copies) throws LungbenchException {
        if (call.has("--out")) {
            inputs(
                    call,
                    (call.has("--shard") ? study.contents() : study.status(moved -> {}))
                            .get(0).rows().stream()
                                    .map(row -> study.folder()
                                            .resolve(row.text("path"))
                                            .toString())
                                    .toList());
        }
        if (call.has("--shard")) {
            runShard(call, study);
            return;
        }
        StudyResults results =
                switch (verb) {
                    case RUN -> study.run(Option.threads(call), call.progress(), tally -> tell(call, tally));
                    case MERGE -> study.merge(inputs(call, copies), call.progress());
                    default -> study.stored(call.progress());
                };
        Report report = results.report(call.pressureUnit());
        List<String> names =
                report.results().stream().map(Result::method).distinct().toList();
        for (String name : call.values("--table")) {
            if (!names.contains(name)) {
                throw UsageException.unknown("table", name, names);
            }
        }
        for (Result table : report.results()) {
            if (!call.has("--table") || call.values("--table").contains(table.method())) {
                call.report(table);
            } else if (table == report.results().get(0)) {
                // The overview says whether the numbers are current, which holds for every table.
                warn(call, table.warnings());
            }
        }
        fail(call, report.errors());
        if (call.has("--details")) {
            study.details(results, call.progress(), call::report);
        }
    }

    private static void tell(Invocation call, Study.Tally tally) {
        call.tell(
                "Analysed " + tally.analysed() + ", and kept " + Numbers.count(tally.reused(), "current result") + ".");
    }

    private static void runShard(Invocation call, Study study) throws LungbenchException {
        Shard shard = Shard.parse(option(call, "--shard"));
        Study.Tally tally = study.runShard(shard, Option.threads(call), call.progress());
        tell(call, tally);
        Result.Builder done = Result.builder();
        done.summary()
                .text("shard", shard.toString())
                .count("analysed", tally.analysed())
                .count("reused", tally.reused())
                .count("failed", tally.failures().size());
        fail(call, tally.failures());
        call.report(done.build("study", Provenance.of("", "")));
    }

    private static void fail(Invocation call, List<Report.Failure> failures) {
        failures.forEach(failure -> call.fail(failure.input(), new LungbenchException(failure.message())));
    }
}
