package org.lungbench.study.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.StoredRecording;

/** What a study holds, as tables. */
public final class Contents {
    private Contents() {}

    public static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    public static List<Result> of(Cohort cohort) {
        return List.of(
                table(
                        cohort,
                        "recordings",
                        cohort.getRecording(),
                        each -> Row.builder()
                                .text("path", each.getPath())
                                .text("subject", each.getSubject())
                                .text("condition", each.getCondition())
                                .text("excluded", each.getExcluded())
                                .text("omitted_rows", omitted(each))
                                .text("reading", pairs(each.getRead()))),
                subjects(cohort),
                table(
                        cohort,
                        "conditions",
                        cohort.getCondition(),
                        each -> Row.builder()
                                .text("condition", each.getId())
                                .number("added_resistance", Unit.RESISTANCE, orNaN(each.getResistance()))),
                table(
                        cohort,
                        "analyses",
                        cohort.getAnalysis(),
                        each -> Row.builder()
                                .text("analysis", each.getId())
                                .text("method", each.getMethod())
                                .flag("installed", Analysis.POINT.ids().contains(each.getMethod()))
                                .text("settings", pairs(each.getSet()))
                                .text("measures", each.getMeasures())
                                .text("recordings", each.getRecordings())));
    }

    public static Result subjects(Cohort cohort) {
        return table(
                cohort,
                "subjects",
                cohort.getSubject(),
                each -> Row.builder()
                        .text("subject", each.getId())
                        .text("group", each.getGroup())
                        .text("sex", each.getSex())
                        .number("age", Unit.NONE, orNaN(each.getAge()))
                        .number("height", Unit.of("m"), orNaN(each.getHeight()))
                        .number("weight_kg", Unit.NONE, orNaN(each.getWeight()))
                        .text("note", each.getNote()));
    }

    private static String omitted(StoredRecording recording) {
        return recording.getExclusion().stream()
                .map(row -> (row.getAnalysis().isEmpty() ? "" : row.getAnalysis() + "=")
                        + row.getTime()
                        + (row.getReason().isEmpty() ? "" : " (" + row.getReason() + ")"))
                .collect(Collectors.joining("; "));
    }

    static String pairs(List<Pair> pairs) {
        return Edits.toMap(pairs).entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
    }

    private static <T> Result table(Cohort cohort, String name, List<T> all, Function<T, Row.Builder> row) {
        Result.Builder table = Result.builder();
        all.forEach(each -> table.row(row.apply(each)));
        table.summary().count(name, all.size());
        return table.build(name, Provenance.of(cohort.getName(), ""));
    }
}
