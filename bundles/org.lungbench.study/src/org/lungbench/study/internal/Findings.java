package org.lungbench.study.internal;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Source;
import org.lungbench.study.internal.stored.Step;

/** A study with the current result of each analysis for each recording that is not excluded. */
public record Findings(Cohort cohort, List<Finding> all, List<String> warnings) {
    /** One result, without its figures. */
    public record Finding(Source source, Step step, Result result) {}

    public List<Report.Failure> failures() {
        return all.stream().flatMap(each -> failure(each).stream()).toList();
    }

    static Optional<Report.Failure> failure(Finding finding) {
        String path = finding.source().getPath();
        return finding.result()
                .failure()
                .map(cause ->
                        new Report.Failure(path, path + " (" + finding.step().getId() + "): " + cause.getMessage()));
    }
}
