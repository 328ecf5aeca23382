package lab.example;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** For each measure, its lowest and its highest value over all recordings. */
public final class LabTable implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        return study.measures().stream().map(LabTable::range).toList();
    }

    private static Result range(StudyResults.Measure measure) {
        DoubleSummaryStatistics values = measure.entries().stream()
                .mapToDouble(
                        entry -> entry.result().summary().number(measure.field().name()))
                .summaryStatistics();
        Unit unit = measure.field().unit();
        return Result.builder()
                .row(Row.builder()
                        .count("n", values.getCount())
                        .number("lowest", unit, values.getMin())
                        .number("highest", unit, values.getMax()))
                .build("@id@", measure.provenance());
    }
}
