package org.lungbench.study.internal;

import org.lungbench.core.UsageException;
import org.lungbench.study.internal.stored.Cohort;

/** Takes things out of a study. Each refuses an id that the study does not have. */
public final class Removals {
    private Removals() {}

    public static void subject(Cohort cohort, String id) throws UsageException {
        String name = Edits.name(id);
        if (cohort.getRecording().stream().anyMatch(each -> each.getSubject().equals(name))) {
            throw new UsageException("the study is unchanged; first remove the recordings of " + id
                    + ", or give them to another subject");
        }
        require(cohort.getSubject().removeIf(each -> each.getId().equals(name)), "subject", id);
    }

    public static void condition(Cohort cohort, String id) throws UsageException {
        require(cohort.getCondition().removeIf(each -> each.getId().equals(Edits.name(id))), "condition", id);
    }

    public static void analysis(Cohort cohort, String id) throws UsageException {
        cohort.getRecording()
                .forEach(each ->
                        each.getExclusion().removeIf(row -> row.getAnalysis().equals(id)));
        require(cohort.getAnalysis().removeIf(each -> each.getId().equals(id)), "analysis", id);
    }

    public static void comparison(Cohort cohort, String measure) throws UsageException {
        require(
                cohort.getComparison()
                        .removeIf(each -> each.getName().equals(measure)
                                || each.getValue().equals(measure)),
                "comparison",
                measure);
    }

    private static void require(boolean removed, String kind, String id) throws UsageException {
        if (!removed) {
            throw new UsageException("the study has no " + kind + " '" + id + "'");
        }
    }
}
