package org.lungbench.tables.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/**
 * The agreement of the verdicts that the study asks to compare, and of those that several analyses give under one name.
 */
public final class VerdictAgreement implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        List<List<StudyResults.Measure>> pairs = Stream.concat(
                        study.comparisons().stream().filter(study.verdicts()::containsAll),
                        Measure.pairs(study.verdicts()).stream()
                                .filter(pair -> pair.get(0)
                                        .field()
                                        .name()
                                        .equals(pair.get(1).field().name())))
                // Which of the two is the reference is the reader's choice, so each is in turn.
                .flatMap(pair -> Stream.of(pair, List.of(pair.get(1), pair.get(0))))
                .distinct()
                .toList();
        Result.Builder table = Result.builder();
        Provenance origin = Provenance.NONE.withInput(study.name());
        for (List<StudyResults.Measure> pair : pairs) {
            Measure test = Measure.of(study, pair.get(0));
            Measure reference = Measure.of(study, pair.get(1));
            origin = origin.withPartsOf(test.provenance());
            test.conditions().forEach(condition -> addRow(test, reference, condition, table));
        }
        return List.of(table.build("verdict-agreement", origin));
    }

    private static void addRow(Measure test, Measure reference, String condition, Result.Builder table) {
        List<List<Optional<Boolean>>> verdicts = test.subjects().stream()
                .filter(subject -> test.isMeasured(subject, condition) && reference.isMeasured(subject, condition))
                .map(subject -> List.of(test.verdict(subject, condition), reference.verdict(subject, condition)))
                .toList();
        ToLongBiFunction<Boolean, Boolean> count =
                (first, second) -> Collections.frequency(verdicts, List.of(Optional.of(first), Optional.of(second)));
        TwoByTwo counts = new TwoByTwo(
                count.applyAsLong(true, true),
                count.applyAsLong(true, false),
                count.applyAsLong(false, true),
                count.applyAsLong(false, false));
        if (verdicts.isEmpty()) {
            table.warn(
                    Cause.TOO_FEW,
                    "No subject has both " + test.name() + " and " + reference.name()
                            + (condition.isEmpty() ? "" : " in the condition " + condition) + ".");
            return;
        }
        Row.Builder row = Row.builder()
                .text("test", test.name())
                .text("reference", reference.name())
                .text("condition", condition)
                .count("both_yes", counts.yesYes())
                .count("test_only", counts.yesNo())
                .count("reference_only", counts.noYes())
                .count("both_no", counts.noNo())
                .count("undecided", verdicts.size() - counts.size());
        counts.sensitivity().addTo(row, "sensitivity", Unit.FRACTION);
        counts.specificity().addTo(row, "specificity", Unit.FRACTION);
        table.row(counts.kappa().addTo(row, "kappa", Unit.NONE));
    }
}
