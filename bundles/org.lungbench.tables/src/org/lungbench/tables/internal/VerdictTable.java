package org.lungbench.tables.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** The counts of each verdict by group. */
public final class VerdictTable implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        Result.Builder table = Result.builder();
        table.summary().text("cells", "yes of those with a verdict; p of Fisher's exact test, not adjusted");
        Result.Builder counts = Result.builder();
        Provenance origin = Provenance.NONE.withInput(study.name());
        for (StudyResults.Measure each : study.verdicts()) {
            Measure verdict = Measure.of(study, each);
            origin = origin.withPartsOf(verdict.provenance());
            verdict.conditions().forEach(condition -> addRows(verdict, condition, table, counts));
        }
        return List.of(table.build("paper-verdicts", origin), counts.build("verdicts", origin));
    }

    private record Count(String group, long yes, long no, long undecided) {
        static Count of(Measure verdict, String group, String condition) {
            List<Optional<Boolean>> all = verdict.subjects(group).stream()
                    .filter(subject -> verdict.isMeasured(subject, condition))
                    .map(subject -> verdict.verdict(subject, condition))
                    .toList();
            return new Count(
                    group,
                    Collections.frequency(all, Optional.of(true)),
                    Collections.frequency(all, Optional.of(false)),
                    Collections.frequency(all, Optional.empty()));
        }
    }

    private static void addRows(Measure verdict, String condition, Result.Builder table, Result.Builder counts) {
        List<Count> groups = verdict.groups().stream()
                .map(group -> Count.of(verdict, group, condition))
                .filter(each -> each.yes() + each.no() + each.undecided() > 0)
                .toList();
        Row.Builder row = Row.builder().text("verdict", verdict.name()).text("condition", condition);
        for (Count count : groups) {
            row.text(
                    count.group().isEmpty() ? "subjects" : "group " + count.group(),
                    count.yes() + " of " + (count.yes() + count.no())
                            + (count.undecided() > 0 ? " (" + count.undecided() + " undecided)" : ""));
            counts.row(Row.builder()
                    .text("verdict", verdict.name())
                    .text("condition", condition)
                    .text("group", count.group())
                    .count("yes", count.yes())
                    .count("no", count.no())
                    .count("undecided", count.undecided()));
        }
        for (List<Count> pair : Measure.pairs(
                groups.stream().filter(each -> !each.group().isEmpty()).toList())) {
            Count first = pair.get(0);
            Count second = pair.get(1);
            double p = new TwoByTwo(first.yes(), first.no(), second.yes(), second.no()).fisher();
            row.text("p " + first.group() + " vs " + second.group(), PaperTables.level(p));
        }
        table.row(row);
    }
}
