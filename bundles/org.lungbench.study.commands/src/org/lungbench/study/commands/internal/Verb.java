package org.lungbench.study.commands.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.UsageException;

/** The actions of {@code lungbench study}: what each takes after the folder, and which options. */
enum Verb {
    NEW(
            "",
            0,
            0,
            "Make a study, with --subjects, the recordings in it that fit --pattern, and" + " --method",
            "--subjects --pattern --method --set --measures import"),
    SUBJECTS("FILE", 1, 1, "Add or update subjects from CSV or xlsx", ""),
    CONDITION("ID", 1, 1, "Add a condition, or give it a --resistance", "--resistance"),
    ADD(
            "[PATH...]",
            0,
            Integer.MAX_VALUE,
            "Add what is new in folders, by default the study's; add or update files",
            "--pattern --subject --condition import"),
    ANALYSIS(
            "ID",
            1,
            1,
            "Add or replace an analysis; its --method is its id unless given",
            "--method --set --measures --recordings"),
    COMPARE("A.X B.Y", 2, 2, "Ask for the agreement of two measures or two verdicts", ""),
    CONTROL("GROUP", 1, 1, "Name the group against which z_control is taken", ""),
    EXCLUDE(
            "RECORDING",
            1,
            1,
            "Leave it out for a --reason, or only its rows at --times",
            "--reason --times --analysis"),
    RESTORE("RECORDING", 1, 1, "Undo its exclusions; a copy then counts as well", ""),
    REMOVE("KIND ID", 2, 2, "Forget a subject, condition, analysis, recording or comparison", ""),
    STATUS("", 0, 0, "List what the study holds", ""),
    RUN("", 0, 0, "Analyse what has changed, and report", "--shard --threads --details --table"),
    MERGE(
            "[COPY...]",
            0,
            Integer.MAX_VALUE,
            "Report from the results of all shards, here or in copies",
            "--details --table"),
    REPORT("", 0, 0, "Report from the stored results", "--details --table");

    private final String operands;
    private final int least;
    private final int most;
    private final String help;
    private final List<String> options;

    Verb(String operands, int least, int most, String help, String options) {
        this.operands = operands;
        this.least = least;
        this.most = most;
        this.help = help;
        this.options = List.of(options.split(" "));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String describe() {
        return String.format(Locale.ROOT, "  %-26s %s%n", word() + " FOLDER " + operands, help);
    }

    /** An option that the action would ignore is refused. */
    static Verb of(Invocation invocation, List<Option> all) throws UsageException {
        String word = invocation.operands().get(0);
        int given = invocation.operands().size() - 2;
        Verb verb = Stream.of(values())
                .filter(each -> each.word().equals(word))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown(
                        "action", word, Stream.of(values()).map(Verb::word).toList()));
        if (given < verb.least || given > verb.most) {
            throw new UsageException(("the form is: study " + word + " FOLDER " + verb.operands).strip());
        }
        for (Option option : all) {
            if (invocation.has(option.name())
                    && !verb.options.contains(Option.IMPORT.contains(option) ? "import" : option.name())) {
                throw new UsageException("study " + word + " does not take " + option.name());
            }
        }
        return verb;
    }
}
