package org.lungbench.occlusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;

/**
 * What a method made of one occlusion.
 *
 * @param <T> what it measures
 * @param occlusion as it was found
 * @param value the measurement, if it was accepted
 * @param rejection why it was not
 * @since 1.1
 */
public record OcclusionFinding<T>(Occlusion occlusion, Optional<T> value, Optional<Rejection> rejection) {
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

    /** Screens every occlusion, and measures the sound ones. */
    public static <T> List<OcclusionFinding<T>> all(
            Recording recording, Occlusions found, Settings settings, Measure<T> measure) throws LungbenchException {
        OcclusionSignals signals = found.signals();
        Screening screening = new Screening(recording, signals, settings);
        List<Occlusion> occlusions = found.all();
        List<OcclusionFinding<T>> findings = new ArrayList<>();
        for (Occlusion occlusion : occlusions) {
            int next = findings.size() + 1;
            try {
                screening.check(occlusion);
                T value = measure.on(
                        occlusion,
                        next < occlusions.size()
                                ? occlusions.get(next).before().time()
                                : signals.flow().duration());
                findings.add(new OcclusionFinding<>(occlusion, Optional.of(value), Optional.empty()));
            } catch (Rejection rejection) {
                findings.add(new OcclusionFinding<>(occlusion, Optional.empty(), Optional.of(rejection)));
            }
        }
        return findings;
    }

    /** Returns the measurements of those that were accepted. */
    public static <T> List<T> accepted(List<OcclusionFinding<T>> findings) {
        return findings.stream().flatMap(each -> each.value().stream()).toList();
    }

    /** Adds the counts to the summary, and fails the result if no occlusion is accepted. */
    public static <T> void count(List<OcclusionFinding<T>> findings, Occlusions found, Result.Builder result) {
        int accepted = accepted(findings).size();
        result.summary().count("accepted", accepted).count("rejected", findings.size() - accepted);
        found.explain(
                findings.stream().flatMap(each -> each.rejection().stream()).toList(), result);
    }

    /** Returns the median of one part of some values, or NaN. */
    public static <T> double median(List<T> values, ToDoubleFunction<T> part) {
        return Signal.medianOf(values, part);
    }

    /** Returns the standard error of the median of normal values, which is √(π/2) times that of their mean. */
    public static double errorOfMedian(double sd, int count) {
        return sd * Math.sqrt(Math.PI / 2 / count);
    }

    /** Builds its row: the time, then the method's own numbers, then the verdict. */
    public Row.Builder row(Recording recording, BiConsumer<Row.Builder, List<T>> numbers) {
        Row.Builder row = Row.builder().number("time", Range.TIME, recording.time(0) + occlusion.start());
        numbers.accept(row, value.stream().toList());
        return row.verdict(Rejection.ofRow(rejection, occlusion, recording));
    }

    /** Returns the method's figures of it, or its signals if it was rejected. */
    public List<Figure> figures(OcclusionFigure plain, Function<T, List<Figure>> own) {
        return rejection
                .map(why -> List.of(plain.rejected(occlusion, why)))
                .orElseGet(() -> own.apply(value.orElseThrow()));
    }
}
