package org.lungbench.core.reading;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Puts signals together for a reader. Each result is computed {@linkplain Signal#onDemand on demand}, so it takes no
 * memory however long it is.
 *
 * @since 1.1
 */
public final class Signals {
    /** Two grids are the same if they part by less than this, in samples. */
    private static final double SAME = 1e-3;

    private Signals() {}

    /** Returns {@code factor × (signal − zero)}. */
    public static Signal scaled(Signal signal, double factor, double zero) {
        return factor == 1 && zero == 0
                ? signal
                : Signal.onDemand(signal.size(), (from, into, at, count) -> {
                    signal.copyTo(from, into, at, count);
                    for (int i = at; i < at + count; i++) {
                        into[i] = factor * (into[i] - zero);
                    }
                });
    }

    /** Returns a signal whose samples are a function of their index, which must give the same in any order. */
    public static Signal computed(int size, IntToDoubleFunction sample) {
        return Signal.onDemand(size, (from, into, at, count) -> {
            for (int i = 0; i < count; i++) {
                into[at + i] = sample.applyAsDouble(from + i);
            }
        });
    }

    /** Places parts by the index of their first sample, with missing samples between them. They must not overlap. */
    public static Signal joined(int size, Map<Integer, Signal> parts) {
        NavigableMap<Integer, Signal> ordered = new TreeMap<>(parts);
        if (ordered.size() == 1 && ordered.firstKey() == 0 && ordered.get(0).size() >= size) {
            return ordered.get(0).slice(0, size);
        }
        return Signal.onDemand(size, (from, into, at, count) -> {
            Arrays.fill(into, at, at + count, Double.NaN);
            int first = Objects.requireNonNullElse(ordered.floorKey(from), from);
            ordered.subMap(first, from + count).forEach((start, part) -> {
                int begin = Math.max(from, start);
                int end = (int) Math.min(from + count, (long) start + part.size());
                if (begin < end) {
                    part.copyTo(begin - start, into, at + begin - from, end - begin);
                }
            });
        });
    }

    /** Replaces the samples in some ordered, separate runs by a function of the run and of the index. */
    public static Signal patched(Signal signal, List<Span> runs, ToDoubleBiFunction<Span, Integer> sample) {
        return runs.isEmpty()
                ? signal
                : Signal.onDemand(signal.size(), (from, into, at, count) -> {
                    signal.copyTo(from, into, at, count);
                    int first = -1
                            - Collections.binarySearch(
                                    runs, new Span(from, from), (run, key) -> run.to() <= key.from() ? -1 : 1);
                    for (int k = first; k < runs.size() && runs.get(k).from() < from + count; k++) {
                        Span run = runs.get(k);
                        for (int i = Math.max(from, run.from()); i < Math.min(from + count, run.to()); i++) {
                            into[at + i - from] = sample.applyAsDouble(run, i);
                        }
                    }
                });
    }

    /**
     * Brings a signal onto another grid. Where that is finer, it interpolates linearly, and holds the last sample
     * before a gap or the end. Where it is coarser, it takes means, so that fast changes do not fold into slow ones.
     *
     * @param first the place of the new first sample, in samples of the signal
     * @param step from one new sample to the next, in samples of the signal
     */
    static Signal resampled(Signal signal, double first, double step, int size) {
        if (Math.abs(step - 1) * size < SAME && Math.abs(first - Math.rint(first)) < SAME) {
            return joined(size, Map.of((int) -Math.rint(first), signal));
        }
        return computed(size, i -> {
            double place = first + i * step;
            if (place <= -1 || place >= signal.size()) {
                return Double.NaN;
            }
            if (step >= 2) {
                int half = (int) (step / 2);
                int centre = (int) Math.round(place);
                return signal.mean(Math.max(0, centre - half), Math.min(signal.size(), centre + half + 1));
            }
            double value = signal.interpolate(place);
            return Double.isNaN(value)
                    ? signal.get((int) Math.min(signal.size() - 1, Math.max(0, place + SAME)))
                    : value;
        });
    }
}
