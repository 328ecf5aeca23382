package org.lungbench.study.commands.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.study.Study;
import org.lungbench.study.StudyResults;

/** {@code lungbench study}. */
public final class StudyCommand implements Command {
    private static final Option SUBJECTS = new Option("--subjects", "FILE", "A list of subjects, as CSV or xlsx.");
    private static final Option PATTERN =
            new Option("--pattern", "PATTERN", "How a path names its owner, such as '{subject}_{condition}*'.");
    private static final Option SUBJECT = new Option("--subject", "ID", "Whose recordings they are.");
    private static final Option CONDITION = new Option("--condition", "ID", "Their condition.");
    private static final Option RESISTANCE =
            new Option("--resistance", "VALUE", "The added resistance, such as 0.4cmH2O*s/L.");
    private static final Option METHOD = new Option("--method", "ID", "The method of an analysis.");
    private static final Option MEASURES =
            new Option("--measures", "NAMES", "The values of its summary to tabulate, separated by commas.");
    private static final Option RECORDINGS = new Option(
            "--recordings", "TEXT", "The analysis takes only recordings whose path holds this; * is anything.");
    private static final Option REASON = new Option("--reason", "TEXT", "Why a recording or its rows are left out.");
    private static final Option TIMES = new Option("--times", "TIMES", "The rows to leave out.");
    private static final Option ANALYSIS =
            new Option("--analysis", "ID", "The analysis that leaves them out. Default: all.");
    private static final Option SHARD = new Option("--shard", "K/N", "Analyse only part K of N, and make no report.");
    private static final Option TABLE =
            new Option("--table", "NAME", "Report only this table, such as paper-groups. It can be repeated.");
    private static final Option DETAILS =
            new Option("--details", "", "Add each recording's rows and figures to the report.");

    /** The work of an action on an open study. */
    private interface Step {
        void on(Study study, Invocation call) throws LungbenchException;
    }

    @Override
    public Operands operands() {
        return new Operands("ACTION FOLDER ...", 0, 0, "");
    }

    @Override
    public List<Option> options() {
        return actions().stream()
                .flatMap(action -> action.options().stream())
                .distinct()
                .toList();
    }

    @Override
    public List<Action> actions() {
        return Stream.concat(changes().stream(), reports().stream()).toList();
    }

    private static List<Action> changes() {
        return List.of(
                new Action(
                        "new",
                        "Make a study, with --subjects, the recordings in it that fit --pattern, and --method",
                        operands(""),
                        withImport(SUBJECTS, PATTERN, METHOD, Option.SET, MEASURES),
                        StudyCommand::create),
                edit(
                        "subjects",
                        "FILE",
                        "Add or update subjects from CSV or xlsx",
                        List.of(),
                        (study, call) -> warn(call, study.importSubjects(call.input(word(call, 1))))),
                edit(
                        "condition",
                        "ID",
                        "Add a condition, or give it a --resistance",
                        List.of(RESISTANCE),
                        StudyCommand::setCondition),
                edit(
                        "add",
                        "[PATH...]",
                        "Add what is new in folders, by default the study's; add or update files",
                        withImport(PATTERN, SUBJECT, CONDITION),
                        StudyCommand::add),
                edit(
                        "analysis",
                        "ID",
                        "Add or replace an analysis; its --method is its id unless given",
                        List.of(METHOD, Option.SET, MEASURES, RECORDINGS),
                        StudyCommand::setAnalysis),
                edit(
                        "compare",
                        "A.X B.Y",
                        "Ask for the agreement of two measures or two verdicts",
                        List.of(),
                        (study, call) -> study.compare(word(call, 1), word(call, 2))),
                edit(
                        "control",
                        "GROUP",
                        "Name the group against which z_control is taken",
                        List.of(),
                        (study, call) -> study.setControlGroup(word(call, 1))),
                edit(
                        "exclude",
                        "RECORDING",
                        "Leave a recording out for a --reason, or only its rows at --times",
                        List.of(REASON, TIMES, ANALYSIS),
                        StudyCommand::exclude),
                edit(
                        "restore",
                        "RECORDING",
                        "Undo a recording's exclusions; a copy then counts as well",
                        List.of(),
                        (study, call) -> study.restore(word(call, 1))),
                edit(
                        "remove",
                        "KIND ID",
                        "Forget a subject, condition, analysis, recording or comparison",
                        List.of(),
                        StudyCommand::remove));
    }

    private static List<Action> reports() {
        return List.of(
                open(
                        "status",
                        "",
                        "List what the study holds",
                        List.of(),
                        (study, call) -> study.status(warning -> warn(call, List.of(warning)))
                                .forEach(call::report)),
                open(
                        "run",
                        "",
                        "Analyse what has changed, and report",
                        List.of(SHARD, Option.THREADS, DETAILS, TABLE),
                        StudyCommand::analyse),
                open(
                        "merge",
                        "[COPY...]",
                        "Report from the results of all shards, here or in copies",
                        List.of(DETAILS, TABLE),
                        (study, call) ->
                                report(guarded(study, call), call, study.merge(inputs(call), call.progress()))),
                open(
                        "report",
                        "",
                        "Report from the stored results",
                        List.of(DETAILS, TABLE),
                        (study, call) -> report(guarded(study, call), call, study.stored(call.progress()))));
    }

    /** Takes the labels of the operands after the folder. One in brackets stands for any number. */
    private static Operands operands(String more) {
        String label = ("FOLDER " + more).strip();
        boolean any = more.startsWith("[");
        int count = any ? 1 : label.split(" ").length;
        return new Operands(label, count, any ? Integer.MAX_VALUE : count, "The study's folder comes first.");
    }

    private static List<Option> withImport(Option... own) {
        return Stream.concat(Stream.of(own), Option.IMPORT.stream()).toList();
    }

    private static Action open(String name, String operands, String help, List<Option> options, Step step) {
        return new Action(
                name, help, operands(operands), options, call -> step.on(Study.open(call.input(word(call, 0))), call));
    }

    private static Action edit(String name, String operands, String help, List<Option> options, Step step) {
        return open(name, operands, help, options, (study, call) -> {
            step.on(study, call);
            count(study, call);
        });
    }

    @Override
    public List<String> choices(String option) {
        return option.isEmpty()
                ? actions().stream().map(Action::name).toList()
                : option.equals(METHOD.name()) ? Analysis.POINT.ids() : List.of();
    }

    @Override
    public void run(Invocation call) throws UsageException {
        throw new UsageException("name an action: " + String.join(", ", choices("")));
    }

    private static String word(Invocation call, int index) {
        return call.operands().get(index);
    }

    private static String value(Invocation call, Option option) {
        return call.value(option.name()).orElse("");
    }

    private static Study.Owner owner(Invocation call) {
        return new Study.Owner(value(call, PATTERN), value(call, SUBJECT), value(call, CONDITION));
    }

    private static List<String> measures(Invocation call) {
        return value(call, MEASURES).isBlank()
                ? List.of()
                : List.of(value(call, MEASURES).split(","));
    }

    private static void warn(Invocation call, List<String> warnings) {
        warnings.forEach(warning -> call.tell("warning: " + warning));
    }

    /** Returns the operands after the folder. */
    private static List<Path> inputs(Invocation call) throws UsageException {
        List<Path> paths = new ArrayList<>();
        for (String word : call.operands().subList(1, call.operands().size())) {
            paths.add(call.input(word));
        }
        return paths;
    }

    private static void count(Study study, Invocation call) throws LungbenchException {
        List<Result> contents = study.contents();
        Result.Builder counts = Result.builder();
        contents.forEach(table -> counts.summary().all(table.summary()));
        call.report(counts.build("study", contents.get(0).provenance()));
    }

    /** Whatever can be checked is checked before the study is made. */
    private static void create(Invocation call) throws LungbenchException {
        Path folder = call.input(word(call, 0));
        if (call.has(SUBJECTS.name())) {
            Study.checkSubjects(call.input(value(call, SUBJECTS)));
        }
        String method = call.value(METHOD.name()).orElse(Analysis.POINT.defaultId());
        Method.of(method, call.changes());
        owner(call).check();
        call.importOptions();
        Study study = Study.create(folder);
        if (Stream.of(METHOD, Option.SET, MEASURES).map(Option::name).anyMatch(call::has)) {
            study.setAnalysis(method.replaceAll("[^\\w-]", "-"), method, call.changes(), measures(call));
        }
        if (call.has(SUBJECTS.name())) {
            warn(call, study.importSubjects(call.input(value(call, SUBJECTS))));
        }
        if (call.has(PATTERN.name())) {
            add(study, call);
        }
        count(study, call);
    }

    private static void add(Study study, Invocation call) throws LungbenchException {
        List<Path> paths = call.operands().size() == 1 ? List.of(study.folder()) : inputs(call);
        warn(call, study.add(paths, owner(call), call.importOptions(), call.progress()));
    }

    private static void setCondition(Study study, Invocation call) throws LungbenchException {
        study.setCondition(
                word(call, 1),
                call.has(RESISTANCE.name())
                        ? Quantities.parse(RESISTANCE.name(), value(call, RESISTANCE), Unit.RESISTANCE)
                        : Double.NaN);
    }

    private static void setAnalysis(Study study, Invocation call) throws LungbenchException {
        String id = word(call, 1);
        List<String> replaced = study.contents().stream()
                .flatMap(table -> table.rows().stream())
                .filter(row ->
                        row.text("analysis").equals(id) && !row.text("settings").isEmpty())
                .map(row -> row.text("settings"))
                .toList();
        study.setAnalysis(id, call.value(METHOD.name()).orElse(id), call.changes(), measures(call));
        replaced.forEach(old -> call.tell(
                "Replaced the analysis " + id + ", which had " + old + ". It has only the settings given now."));
        study.setRecordings(id, value(call, RECORDINGS));
    }

    private static void remove(Study study, Invocation call) throws LungbenchException {
        String id = word(call, 2);
        switch (word(call, 1)) {
            case "subject" -> study.removeSubject(id);
            case "condition" -> study.removeCondition(id);
            case "analysis" -> study.removeAnalysis(id);
            case "recording" -> study.removeRecording(id);
            case "comparison" -> study.removeComparison(id);
            default ->
                throw UsageException.unknown(
                        "kind", word(call, 1), List.of("subject", "condition", "analysis", "recording", "comparison"));
        }
    }

    private static void exclude(Study study, Invocation call) throws LungbenchException {
        String reason = value(call, REASON);
        if (call.has(TIMES.name())) {
            study.excludeRows(word(call, 1), value(call, ANALYSIS), value(call, TIMES), reason);
        } else if (reason.isBlank()) {
            throw new UsageException("give a --reason to leave out the recording, or the --times of rows");
        } else if (call.has(ANALYSIS.name())) {
            throw new UsageException("--analysis goes with --times; a whole recording is left out of every analysis");
        } else {
            study.exclude(word(call, 1), reason);
        }
    }

    /** Returns the study, once it is sure that the output would overwrite none of its recordings. */
    private static Study guarded(Study study, Invocation call) throws LungbenchException {
        if (call.has("--out")) {
            for (Row row : (call.has(SHARD.name()) ? study.contents() : study.status(moved -> {}))
                    .get(0)
                    .rows()) {
                call.input(study.folder().resolve(row.text("path")).toString());
            }
        }
        return study;
    }

    private static void analyse(Study study, Invocation call) throws LungbenchException {
        guarded(study, call);
        if (!call.has(SHARD.name())) {
            report(study, call, study.run(Option.threads(call), call.progress(), tally -> tell(call, tally)));
            return;
        }
        Shard shard = Shard.parse(value(call, SHARD));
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

    private static void report(Study study, Invocation call, StudyResults results) throws LungbenchException {
        Report report = results.report(call.pressureUnit());
        List<String> names =
                report.results().stream().map(Result::method).distinct().toList();
        List<String> wanted = call.values(TABLE.name());
        for (String name : wanted) {
            if (!names.contains(name)) {
                throw UsageException.unknown("table", name, names);
            }
        }
        for (Result table : report.results()) {
            if (wanted.isEmpty() || wanted.contains(table.method())) {
                call.report(table);
            } else if (table == report.results().get(0)) {
                // The overview says whether the numbers are current, which holds for every table.
                table.findings().forEach(call::tell);
            }
        }
        fail(call, report.errors());
        if (call.has(DETAILS.name())) {
            study.details(results, call.progress(), call::report);
        }
    }

    private static void tell(Invocation call, Study.Tally tally) {
        call.tell(
                "Analysed " + tally.analysed() + ", and kept " + Numbers.count(tally.reused(), "current result") + ".");
    }

    /** A study takes a setting, or an import option, by another action than the one that is running. */
    private static void fail(Invocation call, List<Report.Failure> failures) {
        Map<Remedy.Kind, String> actions = Map.of(
                Remedy.Kind.SETTING,
                "study analysis with ",
                Remedy.Kind.METHOD,
                "study analysis with ",
                Remedy.Kind.IMPORT,
                "study add of that file with ");
        for (Report.Failure each : failures) {
            String message = each.finding()
                    .message(remedy -> actions.getOrDefault(remedy.kind(), "")
                            + call.terms().apply(remedy));
            call.fail(each.input(), new LungbenchException(each.finding().cause(), message));
        }
    }
}
