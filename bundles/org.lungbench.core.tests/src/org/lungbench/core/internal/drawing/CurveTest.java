package org.lungbench.core.internal.drawing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;

class CurveTest {
    @Test
    void theEnvelopeOfAnyRunIsThatOfItsSamples() {
        Random random = new Random(1);
        for (int size : new int[] {1, 31, 33, 700, 100_003}) {
            Signal signal = Signal.generate(size, i -> i % 97 < 20 && size > 1 ? Double.NaN : random.nextGaussian());
            Envelope envelope = new Envelope(signal);
            for (int trial = 0; trial < 300; trial++) {
                int from = random.nextInt(size);
                int to = from + 1 + random.nextInt(trial % 2 == 0 ? size - from : Math.min(40, size - from));
                DoubleSummaryStatistics plain = DoubleStream.of(
                                signal.slice(from, to).toArray())
                        .filter(Double::isFinite)
                        .summaryStatistics();
                assertEquals(new Extent(plain.getMin(), plain.getMax()), envelope.over(from, to, 0));
            }
        }
    }

    @Test
    void onlyTheVisibleSamplesAndTheirNeighboursAreDrawn() {
        Curve curve = Curve.of(new Figure.Series(
                "ramp", Figure.Style.LINE, Signal.times(0, 1000, 3_600_000), Signal.generate(3_600_000, i -> i)));
        assertEquals(new Span(100_000, 101_002), curve.within(new Extent(100.0005, 101.0005)));
        assertEquals(0, curve.within(new Extent(4000, 5000)).length());
        assertEquals(1235, curve.valueAt(1.2346));
    }
}
