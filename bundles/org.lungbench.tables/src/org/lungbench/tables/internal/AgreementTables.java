package org.lungbench.tables.internal;

import java.util.List;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** The correlation and agreement of each pair of measures that the study asks for. */
public final class AgreementTables implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        return study.comparisons().stream()
                .filter(pair -> !study.verdicts().contains(pair.get(0)))
                .map(pair -> new Agreement(new Measure(study, pair.get(0)), new Measure(study, pair.get(1))).table())
                .toList();
    }
}
