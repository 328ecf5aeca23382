package org.lungbench.tables.internal;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** For each measure in turn, its values, their repeatability, and the tests between groups and conditions. */
public final class MeasureTables implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        PaperTables paper = new PaperTables(new Presentation(pressure));
        return study.measures().stream()
                .map(each -> Measure.of(study, each))
                .flatMap(measure -> {
                    Descriptions described = new Descriptions(measure);
                    Comparisons compared = new Comparisons(measure);
                    return Stream.of(
                            paper.bySubject(measure),
                            described.subjects(),
                            described.groups(),
                            described.repeatability(),
                            compared.anova(),
                            compared.pairwise(),
                            compared.paired(),
                            compared.addedResistance());
                })
                .toList();
    }
}
