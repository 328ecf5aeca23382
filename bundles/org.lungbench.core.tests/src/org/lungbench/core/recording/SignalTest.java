package org.lungbench.core.recording;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lungbench.core.quality.Clipping;
import org.lungbench.testing.Analyses;

class SignalTest {
    @Test
    void nobodyCanChangeASignal() {
        double[] values = {1, 2, 3};
        Signal signal = Signal.of(values);
        values[0] = 9;
        signal.toArray()[1] = 9;
        assertArrayEquals(new double[] {1, 2, 3}, signal.toArray());
        assertThrows(IndexOutOfBoundsException.class, () -> signal.slice(0, 2).get(2));
    }

    @Test
    void theBuilderKeepsEverySample() {
        Signal.Builder builder = new Signal.Builder();
        IntStream.range(0, 50_000).forEach(builder::add);
        assertArrayEquals(Signal.times(0, 1, 50_000).toArray(), builder.build().toArray());
    }

    @Test
    void statisticsPassOverMissingSamples() {
        Signal signal = Signal.of(4, Double.NaN, 1, 3, 2);
        assertEquals(2.5, signal.median());
        assertEquals(1.75, signal.quantile(0.25));
        assertEquals(1, signal.min());
        assertTrue(Double.isNaN(Signal.of().median()));
    }

    @Test
    void clippingIsFoundButRoundingAndPlateausAreNotTakenForIt() {
        Signal wave = Signal.generate(5000, i -> 100 * Math.sin(i / 80.0));
        assertEquals(
                10,
                Clipping.find(Analyses.noisy(wave, 0.5, 1).map(value -> Math.min(value, 80))).stream()
                        .filter(run -> run.length() > 50)
                        .count());
        assertEquals(List.of(), Clipping.find(Analyses.noisy(wave, 0.3, 1).map(Math::rint)));
        assertEquals(List.of(), Clipping.find(wave.map(Math::signum)));
    }
}
