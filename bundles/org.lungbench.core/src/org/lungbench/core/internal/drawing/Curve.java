package org.lungbench.core.internal.drawing;

import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;

/**
 * A series, with the index that finds and reduces its visible part.
 *
 * @param isOrdered whether x never falls, as in a trace and unlike in a loop
 */
public record Curve(Figure.Series series, Envelope envelope, Extent horizontal, boolean isOrdered) {
    public static Curve of(Figure.Series series) {
        Signal x = series.x();
        boolean ordered = IntStream.range(1, x.size()).allMatch(i -> x.get(i) >= x.get(i - 1));
        Extent horizontal = x.size() == 0
                ? Extent.EMPTY
                : ordered ? new Extent(x.get(0), x.get(x.size() - 1)) : new Extent(x.min(), x.max());
        return new Curve(series, new Envelope(series.y()), horizontal, ordered);
    }

    public int size() {
        return series.x().size();
    }

    boolean liesAtWholeNumbers() {
        return IntStream.range(0, size()).allMatch(i -> series.x().get(i) % 1 == 0);
    }

    boolean isLine() {
        return series.style() == Figure.Style.LINE || series.style() == Figure.Style.DASHED;
    }

    /** Returns the first index of an ordered curve whose x is not below a value. */
    int indexAt(double x) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (series.x().get(middle) < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the samples to draw for a range: those inside, and for a line the next on each side. */
    Span within(Extent range) {
        if (!isOrdered) {
            return new Span(0, size());
        }
        int more = isLine() && range.low() <= horizontal.high() && range.high() >= horizontal.low() ? 1 : 0;
        return new Span(
                Math.max(0, indexAt(range.low()) - more), Math.min(size(), indexAt(Math.nextUp(range.high())) + more));
    }

    /**
     * Returns the extent of some samples. Their ends may be moved by up to {@code slack} samples, if that is faster.
     */
    Extent vertical(Span span, double slack) {
        return envelope.over(span.from(), span.to(), slack);
    }

    /** Returns y at the sample nearest to an x, or NaN if this is no trace or does not reach there. */
    public double valueAt(double x) {
        if (!isOrdered || series.style() != Figure.Style.LINE || !(x >= horizontal.low() && x <= horizontal.high())) {
            return Double.NaN;
        }
        int next = Math.min(size() - 1, indexAt(x));
        boolean earlier = next > 0 && x - series.x().get(next - 1) < series.x().get(next) - x;
        return series.y().get(earlier ? next - 1 : next);
    }
}
