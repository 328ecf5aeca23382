package org.lungbench.study.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.Person;
import org.lungbench.study.internal.stored.Source;
import org.lungbench.study.internal.tables.Tables;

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
                                new Option("--reason", "TEXT", "Why a recording is left out."),
                                new Option("--times", "TIMES", "The rows to leave out."),
                                new Option("--analysis", "ID", "The analysis that leaves them out. Default: all."),
                                new Option("--shard", "K/N", "Analyse only part K of N, and make no report."),
                                Option.THREADS,
                                new Option(
                                        "--table",
                                        "NAME",
                                        "Report only these tables, such as paper-groups. It can be repeated."),
                                new Option("--details", "", "Add each recording's rows and figures to the report.")),
                        Option.IMPORT.stream())
                .toList();
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return Stream.of(Verb.values()).map(Verb::describe).collect(Collectors.joining("", "\nActions\n", ""));
    }

    @Override
    public void run(Invocation call) throws LungbenchException {
        Verb verb = Verb.of(call, options());
        StudyFile study =
                new StudyFile(StudyFile.folderOf(call.input(call.operands().get(1))));
        List<String> words = call.operands().subList(2, call.operands().size());
        switch (verb) {
            case NEW -> create(call, study);
            case SUBJECTS -> subjects(call, study, SubjectList.read(call.input(words.get(0))));
            case ADD -> add(call, study, words);
            case STATUS -> Contents.of(study.read()).forEach(call::report);
            case RUN, MERGE, REPORT -> report(call, verb, study, words);
            default -> study.edit(cohort -> change(call, verb, cohort, words));
        }
        if (verb.compareTo(Verb.STATUS) < 0) {
            Result.Builder counts = Result.builder();
            Cohort cohort = study.read();
            Contents.of(cohort).forEach(table -> counts.summary().all(table.summary()));
            call.report(counts.build("study", Provenance.of(cohort.getName(), "")));
        }
    }

    private static String option(Invocation call, String name) {
        return call.value(name).orElse("");
    }

    /** Whatever can be checked is checked before the study is made. */
    private static void create(Invocation call, StudyFile study) throws LungbenchException {
        Optional<SubjectList> list = call.has("--subjects")
                ? Optional.of(SubjectList.read(call.input(option(call, "--subjects"))))
                : Optional.empty();
        String method = call.value("--method").orElse("rint");
        boolean analyses = call.has("--method") || call.has("--set") || call.has("--measures");
        Method.of(method, call.changes());
        Naming.of(option(call, "--pattern"), "", "");
        call.importOptions();
        study.create();
        if (analyses) {
            study.edit(cohort -> Edits.setAnalysis(
                    cohort, method.replaceAll("[^\\w-]", "-"), method, call.changes(), option(call, "--measures")));
        }
        if (list.isPresent()) {
            subjects(call, study, list.get());
        }
        if (call.has("--pattern")) {
            add(call, study, List.of());
        }
    }

    private static void subjects(Invocation call, StudyFile study, SubjectList list) throws LungbenchException {
        study.edit(list::mergeInto);
        list.warnings().forEach(warning -> call.tell("warning: " + warning));
    }

    private static void add(Invocation call, StudyFile study, List<String> words) throws LungbenchException {
        List<Path> paths = new ArrayList<>();
        for (String word : words) {
            paths.add(call.input(word));
        }
        new Intake(
                        study,
                        Naming.of(option(call, "--pattern"), option(call, "--subject"), option(call, "--condition")),
                        call.importOptions())
                .add(paths.isEmpty() ? List.of(study.folder()) : paths, call.progress())
                .forEach(warning -> call.tell("warning: " + warning));
    }

    private static void change(Invocation call, Verb verb, Cohort cohort, List<String> words)
            throws LungbenchException {
        String id = words.get(0);
        switch (verb) {
            case CONDITION -> {
                Condition condition = Edits.condition(cohort, id);
                if (call.has("--resistance")) {
                    condition.setResistance(
                            Quantities.parse("--resistance", option(call, "--resistance"), Unit.RESISTANCE));
                }
            }
            case ANALYSIS ->
                Edits.setAnalysis(
                        cohort, id, call.value("--method").orElse(id), call.changes(), option(call, "--measures"));
            case COMPARE -> {
                for (String measure : words) {
                    Edits.step(cohort, measure.replaceFirst("\\..*", ""));
                }
                cohort.getComparison()
                        .removeIf(
                                pair -> List.of(pair.getName(), pair.getValue()).equals(words));
                cohort.getComparison().add(Edits.pair(id, words.get(1)));
            }
            case CONTROL -> {
                List<String> groups = cohort.getSubject().stream()
                        .map(Person::getGroup)
                        .distinct()
                        .toList();
                if (!groups.contains(id)) {
                    throw UsageException.unknown("group", id, groups);
                }
                cohort.setControl(id);
            }
            case EXCLUDE -> {
                if (call.has("--times") == !option(call, "--reason").isBlank()) {
                    throw new UsageException(
                            "give either a --reason to leave out the recording, or the --times of rows");
                }
                if (call.has("--times")) {
                    Edits.omit(cohort, id, option(call, "--analysis"), option(call, "--times"));
                } else {
                    Edits.source(cohort, id).setExcluded(Edits.text(option(call, "--reason")));
                }
            }
            case RESTORE -> {
                Edits.source(cohort, id).setExcluded("");
                Edits.source(cohort, id).getOmit().clear();
            }
            default -> Edits.remove(cohort, id, words.get(1));
        }
    }

    private static void report(Invocation call, Verb verb, StudyFile study, List<String> copies)
            throws LungbenchException {
        for (Source source : study.read().getRecording()) {
            call.input(study.folder().resolve(source.getPath()).toString());
        }
        Runner runner = new Runner(study);
        for (String copy : copies) {
            runner.adopt(call.input(copy));
        }
        if (verb == Verb.RUN) {
            Shard shard = Shard.parse(call.value("--shard").orElse("1/1"));
            Runner.Tally tally = runner.run(shard, Option.threads(call), call.progress());
            call.tell("Analysed " + tally.analysed() + ", and kept " + Numbers.count(tally.reused(), "current result")
                    + ".");
            if (call.has("--shard")) {
                Result.Builder done = Result.builder();
                done.summary()
                        .text("shard", shard.toString())
                        .count("analysed", tally.analysed())
                        .count("reused", tally.reused())
                        .count("failed", tally.failures().size());
                fail(call, tally.failures());
                call.report(done.build("study", Provenance.of("", "")));
                return;
            }
        }
        Findings findings = runner.collect(call.progress());
        Report report = Tables.of(findings, call.pressureUnit());
        List<String> names =
                report.results().stream().map(Result::method).distinct().toList();
        for (String name : call.values("--table")) {
            if (!names.contains(name)) {
                throw UsageException.unknown("table", name, names);
            }
        }
        report.results().stream()
                .filter(table -> !call.has("--table") || call.values("--table").contains(table.method()))
                .forEach(call::report);
        fail(call, report.errors());
        if (call.has("--details")) {
            runner.details(findings, call.progress(), call::report);
        }
    }

    private static void fail(Invocation call, List<Report.Failure> failures) {
        failures.forEach(failure -> call.fail(failure.input(), new LungbenchException(failure.message())));
    }
}
