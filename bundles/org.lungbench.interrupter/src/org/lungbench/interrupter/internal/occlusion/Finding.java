package org.lungbench.interrupter.internal.occlusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * What a method made of one occlusion.
 *
 * @param <T> what it measures
 * @param occlusion as it was found
 * @param value the measurement, if it was accepted
 * @param rejection why it was not
 */
public record Finding<T>(Occlusion occlusion, Optional<T> value, Optional<Rejection> rejection) {
    /**
     * Measures one sound occlusion.
     *
     * @param <T> what it measures
     */
    @FunctionalInterface
    public interface Measure<T> {
        /** Takes the time at which the next occlusion starts, or the recording ends. */
        T on(Occlusion occlusion, double until) throws Rejection;
    }

    /** Finds and screens every occlusion, and measures the sound ones. */
    public static <T> List<Finding<T>> all(
            Recording recording, Signals signals, Settings settings, Progress progress, Measure<T> measure)
            throws LungbenchException {
        Screening screening = new Screening(recording, signals, settings);
        List<Occlusion> occlusions = OcclusionSearch.find(signals, progress);
        List<Finding<T>> findings = new ArrayList<>();
        for (Occlusion occlusion : occlusions) {
            int next = findings.size() + 1;
            try {
                screening.check(occlusion);
                T value = measure.on(
                        occlusion,
                        next < occlusions.size()
                                ? occlusions.get(next).before().time()
                                : signals.flow().duration());
                findings.add(new Finding<>(occlusion, Optional.of(value), Optional.empty()));
            } catch (Rejection rejection) {
                findings.add(new Finding<>(occlusion, Optional.empty(), Optional.of(rejection)));
            }
        }
        return findings;
    }

    public static <T> List<T> accepted(List<Finding<T>> findings) {
        return findings.stream().flatMap(each -> each.value().stream()).toList();
    }

    /** Adds the counts to the summary, and fails the result if no occlusion is accepted. */
    public static <T> void count(List<Finding<T>> findings, Signals signals, Result.Builder result) {
        int accepted = accepted(findings).size();
        result.summary().count("accepted", accepted).count("rejected", findings.size() - accepted);
        if (accepted == 0) {
            result.fail(Rejection.whyNone(
                    signals,
                    findings.stream().flatMap(each -> each.rejection().stream()).toList()));
        }
    }

    public static <T> double median(List<T> values, ToDoubleFunction<T> part) {
        return Signal.generate(values.size(), i -> part.applyAsDouble(values.get(i)))
                .median();
    }

    /** Builds its row: the time, then the method's own numbers, then the verdict. */
    public Row.Builder row(Recording recording, BiConsumer<Row.Builder, List<T>> numbers) {
        Row.Builder row = Row.builder().number("time", Unit.TIME, recording.time(0) + occlusion.start());
        numbers.accept(row, value.stream().toList());
        return row.flag("accepted", value.isPresent())
                .text("reason", rejection.map(Rejection::getMessage).orElse(""));
    }
}
