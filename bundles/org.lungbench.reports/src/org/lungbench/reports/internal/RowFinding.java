package org.lungbench.reports.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;

/** A finding, with the index of its row if it concerns one. */
record RowFinding(Finding finding, OptionalInt row) {
    /** Returns all findings of a result, with the most serious first. That of a failure is the very first. */
    static List<RowFinding> of(Result result) {
        List<RowFinding> all = new ArrayList<>();
        result.findings().forEach(each -> all.add(new RowFinding(each, OptionalInt.empty())));
        for (int k = 0; k < result.rows().size(); k++) {
            for (Finding each : result.rows().get(k).findings()) {
                all.add(new RowFinding(each, OptionalInt.of(k)));
            }
        }
        all.sort(Comparator.comparing(each -> each.finding().severity()));
        result.failure().ifPresent(cause -> all.add(0, new RowFinding(cause.finding(), OptionalInt.empty())));
        return all;
    }
}
