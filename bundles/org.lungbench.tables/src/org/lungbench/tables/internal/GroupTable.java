package org.lungbench.tables.internal;

import java.util.List;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** One table with every measure, and the groups side by side. */
public final class GroupTable implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        return List.of(new PaperTables(new Presentation(pressure)).byGroup(study));
    }
}
