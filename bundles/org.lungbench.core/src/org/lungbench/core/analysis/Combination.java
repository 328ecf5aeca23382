package org.lungbench.core.analysis;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;

/**
 * How the results of several recordings of one subject, in one condition, become one. Every table of a study uses that
 * one result.
 *
 * @since 1.1
 */
public interface Combination {
    /** The mean over the recordings. */
    Combination MEAN = new Combination() {
        @Override
        public String description() {
            return "the mean over the recordings";
        }

        @Override
        public void combine(List<Result> results, Subject subject, Result.Builder combined) {
            // The platform takes the mean of whatever is left to it.
        }
    };

    /** Returns the rule as a phrase that can follow "a subject's value is". */
    String description();

    /**
     * Adds to a summary the values for which the rule holds, and warns of what the subject's data lack. The platform
     * adds the others: the mean of a number, the sum of a count, the majority's flag, and a text that all share. It
     * also works out the predicted values and z-scores anew. If it fails the result, the subject has no value.
     *
     * @param results at least one, none of which has failed; they may come from an earlier release
     */
    void combine(List<Result> results, Subject subject, Result.Builder combined);

    /**
     * Returns the rule that takes the median of the accepted rows of all recordings, for each number that the rows
     * share with the summary.
     *
     * @param rows what the rows are, such as "occlusions"
     */
    static Combination pooledMedian(String rows) {
        return new Combination() {
            @Override
            public String description() {
                return "the median of the accepted " + rows + " of all recordings";
            }

            @Override
            public void combine(List<Result> results, Subject subject, Result.Builder combined) {
                List<Row> accepted = acceptedRows(results);
                for (Field field : results.get(0).summary().fields()) {
                    if (accepted.stream()
                            .anyMatch(row -> row.value(field.name()).orElse("") instanceof Double)) {
                        combined.summary()
                                .number(field, column(accepted, field.name()).median());
                    }
                }
            }
        };
    }

    /** Returns the rows of some results that have a time and are not rejected. */
    static List<Row> acceptedRows(List<Result> results) {
        return results.stream()
                .flatMap(result -> result.rows().stream())
                .filter(row ->
                        row.value("time").isPresent() && !row.value("accepted").equals(Optional.of(false)))
                .toList();
    }

    /** Returns the numbers that some rows have in a field. */
    static Signal column(List<Row> rows, String field) {
        return Signal.of(rows.stream()
                .mapToDouble(row -> row.number(field))
                .filter(Double::isFinite)
                .toArray());
    }

    /** Returns the rule of a method, which is the mean if its plug-in is missing or broken. */
    static Combination of(String method) {
        try {
            return Analysis.POINT.get(method).ask(Analysis::combination);
        } catch (LungbenchException e) {
            return MEAN;
        }
    }

    /**
     * Combines some results of one method by its rule. The outcome has a summary and warnings. The values of a single
     * result stay as they are.
     */
    static Result apply(List<Result> results) {
        return CombinedResult.of(results);
    }
}
