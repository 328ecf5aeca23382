package org.lungbench.tables.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.study.StudyResults;
import org.lungbench.study.StudyTable;

/** One table with every measure, and the groups side by side. */
public final class GroupTable implements StudyTable {
    @Override
    public List<Result> tables(StudyResults study, Unit pressure) {
        List<Measure> measures =
                study.measures().stream().map(each -> new Measure(study, each)).toList();
        Provenance origin = Provenance.restore(study.name(), "", Map.of(), Map.of(), Map.of());
        for (Measure each : measures) {
            origin = origin.withPartsOf(each.provenance());
        }
        return List.of(new PaperTables(new Presentation(pressure)).byGroup(measures, origin));
    }
}
