package org.lungbench.core.recording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A range of sample indices.
 *
 * @param from the first index
 * @param to the index after the last
 * @since 1.0
 */
public record Span(int from, int to) {
    /** Returns the number of samples. */
    public int length() {
        return to - from;
    }

    /** Finds the longest runs of indices below {@code size} that pass a test, in order. */
    public static List<Span> where(int size, IntPredicate test) {
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int from = i;
            while (i < size && test.test(i)) {
                i++;
            }
            if (i > from) {
                spans.add(new Span(from, i));
            }
        }
        return spans;
    }

    /** Tells whether this span shares a sample with any of some ordered, separate spans. */
    public boolean touches(List<Span> ordered) {
        int found = Collections.binarySearch(ordered, this, (a, b) -> a.to <= b.from ? -1 : a.from >= b.to ? 1 : 0);
        return found >= 0;
    }
}
