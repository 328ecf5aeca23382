package org.lungbench.study;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/**
 * Adds tables to the report of every study. Contributed to {@code org.lungbench.study.tables}. One instance serves all
 * threads.
 *
 * @since 1.1
 */
public interface StudyTable {
    /** The extension point. */
    ExtensionPoint<StudyTable> POINT = new ExtensionPoint<>("org.lungbench.study.tables", "table", StudyTable.class);

    /**
     * Returns its tables, each as a result whose method is the name that {@code --table} takes. Those without rows are
     * left out. The platform adds the provenance of this plug-in.
     *
     * @param pressure the unit of pressure for numbers that it writes as text
     */
    List<Result> tables(StudyResults study, Unit pressure) throws LungbenchException;
}
