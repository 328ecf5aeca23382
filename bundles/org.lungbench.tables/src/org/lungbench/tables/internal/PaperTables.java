package org.lungbench.tables.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.lungbench.core.result.Label;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;

/** Tables in the layout of the two papers, as text in the reader's units. */
record PaperTables(Presentation presentation) {
    private static final List<String> LEVELS = List.of("0.0001", "0.0005", "0.001", "0.005", "0.01", "0.05");

    static String level(double p) {
        return Double.isNaN(p)
                ? "-"
                : LEVELS.stream()
                        .filter(level -> p < Double.parseDouble(level))
                        .findFirst()
                        .map(level -> "<" + level)
                        .orElse("NS");
    }

    /** All cells of a measure get the decimals that give its largest value its digits, or three. */
    private DoubleFunction<String> format(Measure measure) {
        Unit unit = presentation.unit(measure.field());
        double largest = measure.subjects().stream()
                .flatMapToDouble(subject -> measure.conditions().stream()
                        .mapToDouble(condition -> Math.abs(unit.fromBase(measure.value(subject, condition)))))
                .filter(value -> value > 0)
                .max()
                .orElse(1);
        int digits = measure.field().declared().map(Label::digits).orElse(3);
        String pattern = "%." + Math.max(0, digits - 1 - (int) Math.floor(Math.log10(largest))) + "f";
        return value -> Double.isNaN(value) ? "-" : String.format(Locale.ROOT, pattern, unit.fromBase(value));
    }

    /**
     * As Tables 1 and 2 of the flow-limitation paper: a row for each measure, and a column for each group and
     * pair.
     */
    Result byGroup(StudyResults study) {
        Provenance origin = Provenance.NONE.withInput(study.name());
        Result.Builder table = Result.builder();
        table.summary().text("cells", "mean ± SD (range); p of Student's t-test, not adjusted");
        for (StudyResults.Measure each : study.measures()) {
            Measure measure = Measure.of(study, each);
            origin = origin.withPartsOf(measure.provenance());
            DoubleFunction<String> text = format(measure);
            for (String condition : measure.conditions()) {
                Row.Builder row = Row.builder()
                        .text("measure", measure.name())
                        .text("unit", presentation.unit(measure.field()).symbol())
                        .text("condition", condition);
                row.text(
                        "n",
                        measure.groups(condition).stream()
                                .map(group -> String.valueOf(
                                        measure.values(group, condition).size()))
                                .collect(Collectors.joining(", ")));
                for (String group : measure.groups(condition)) {
                    Sample sample = measure.values(group, condition);
                    row.text(
                            group.isEmpty() ? "subjects" : "group " + group,
                            text.apply(sample.mean()) + " ± " + text.apply(sample.sd()) + " ("
                                    + text.apply(sample.min()) + (sample.min() < 0 ? " to " : "–")
                                    + text.apply(sample.max()) + ")");
                }
                Measure.pairs(Comparisons.compared(measure, condition))
                        .forEach(pair -> row.text(
                                "p " + pair.get(0) + " vs " + pair.get(1),
                                level(Comparisons.of(measure, pair, condition).p())));
                table.row(row);
            }
        }
        return table.build("paper-groups", origin);
    }

    /** As Tables 2 to 4 of the occlusion-decay paper: a row for each subject, and a column for each condition. */
    Result bySubject(Measure measure) {
        Result.Builder table = Result.builder();
        DoubleFunction<String> text = format(measure);
        table.summary()
                .text("unit", presentation.unit(measure.field()).symbol())
                .text("cells", "mean [SD] of the accepted occlusions, breaths or blows of all recordings");
        for (StudyResults.Participant subject : measure.subjects()) {
            Row.Builder row = Row.builder().text("subject", subject.id());
            boolean any = false;
            for (String condition : measure.conditions()) {
                Sample rows = measure.rows(subject, condition);
                any |= rows.size() > 0;
                row.text(
                        condition.isEmpty() ? "value" : "at " + condition,
                        rows.size() == 0 ? null : text.apply(rows.mean()) + " [" + text.apply(rows.sd()) + "]");
            }
            if (any) {
                table.row(row);
            }
        }
        return table.build("paper-subjects", measure.provenance());
    }
}
