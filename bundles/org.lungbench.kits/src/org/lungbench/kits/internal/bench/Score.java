package org.lungbench.kits.internal.bench;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * All the trials of one method.
 *
 * @param trials by seed
 */
public record Score(List<Trial> trials) {
    /** At most this part of the sound recordings may be refused. */
    private static final double MOST_REFUSED = 0.05;

    /** Returns the part of the sound recordings for which a value was withheld. */
    double refusedSound() {
        return trials.stream()
                .filter(each -> each.planted().stream().allMatch(Disturbance::leavesSound))
                .mapToDouble(each -> each.refused() ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** Says why the method does not pass, if it does not. */
    public Optional<String> fault() {
        if (refusedSound() > MOST_REFUSED) {
            return Optional.of(
                    Numbers.percent(refusedSound()) + " of the sound recordings are refused, and 5 % may be");
        }
        List<Trial> bad = trials.stream().filter(each -> !each.isAcceptable()).toList();
        return bad.stream()
                .findFirst()
                .map(first -> bad.size() + " of " + trials.size() + " trials are wrong or unexplained, first under "
                        + first.label() + " (" + first.detail() + "), where " + first.note());
    }

    /** Returns a row for each trial, with the counts in the summary. */
    Result.Builder toResult() {
        Result.Builder result = Result.builder();
        for (Trial each : trials) {
            result.row(Row.builder()
                    .text("disturbance", each.label())
                    .count("seed", each.seed())
                    .text("size", each.detail())
                    .text("outcome", each.outcome().label())
                    .text("note", each.note()));
        }
        for (Trial.Outcome outcome : Trial.Outcome.values()) {
            result.summary()
                    .count(
                            outcome.label(),
                            trials.stream()
                                    .filter(each -> each.outcome() == outcome)
                                    .count());
        }
        result.summary().number("sound_refused", Unit.FRACTION, refusedSound());
        fault().ifPresent(fault -> result.fail(Cause.of("bench"), fault));
        return result;
    }
}
