package org.lungbench.core.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Finding;
import org.lungbench.core.settings.Settings;
import org.lungbench.testing.Analyses;

class QualityTest {
    private static final Settings AUTO = Settings.defaults(List.of(Delay.FLOW));

    private static Delay settle(Settings settings, double seconds, boolean clear) {
        return Delay.settle("flow", Delay.FLOW, settings, 0.005, assumed -> new DelayEstimate(seconds, clear));
    }

    @Test
    void aClearDelayIsCorrectedWithANoteAndASuspectedOneIsWarnedOf() {
        Delay clear = settle(AUTO, 0.02, true);
        assertEquals(0.02, clear.seconds());
        assertEquals(Finding.Severity.NOTE, clear.finding().orElseThrow().severity());
        assertEquals("0", clear.finding().orElseThrow().remedies().get(0).value());
        Delay suspected = settle(AUTO, -0.02, false);
        assertEquals(0, suspected.seconds());
        assertEquals(Finding.Severity.WARNING, suspected.finding().orElseThrow().severity());
        assertEquals(
                "-20ms", suspected.finding().orElseThrow().remedies().get(0).value());
        assertEquals(new Delay(0, Optional.empty()), settle(AUTO, Double.NaN, false));
    }

    @Test
    void aStatedDelayIsUsedEvenAgainstTheSignals() {
        Settings stated = AUTO.with("flow_delay", 0.03);
        assertEquals(new Delay(0.03, Optional.empty()), settle(stated, 0.032, true));
        assertEquals(new Delay(0.03, Optional.empty()), settle(stated, 0.1, false));
        assertEquals(0.03, settle(stated, 0.1, true).seconds());
        assertTrue(settle(stated, 0.1, true).finding().orElseThrow().needsAttention());
    }

    @Test
    void theEdgesOfClosuresGiveTheDelayInBothDirectionsAtAnyRate() {
        for (double rate : new double[] {200, 1000, 10_000}) {
            Signal pressure = Signal.generate(
                    (int) (2 * rate), i -> Math.tanh((i / rate - 1) / 0.003) - Math.tanh((i / rate - 1.1) / 0.003));
            for (double delay : new double[] {-0.05, 0, 0.2}) {
                List<DelayEstimate.Closure> closures = List.of(new DelayEstimate.Closure(1 + delay, 1.1 + delay, 1));
                assertEquals(
                        delay, DelayEstimate.atEdges(pressure, rate, closures).seconds(), 0.0013);
            }
        }
    }

    @Test
    void aCorrelationGivesTheDelayOnlyOfAChannelThatFollowsThePressure() {
        Signal pressure = Analyses.noisy(Signal.of(new double[2000]), 1, 1).movingMean(10);
        int[] all = IntStream.range(0, 2000).toArray();
        Signal late = pressure.later(7).map(each -> -each);
        assertEquals(new DelayEstimate(0.035, true), DelayEstimate.byCorrelation(pressure, late, 200, all, -1, 0.5));
        assertEquals(DelayEstimate.UNKNOWN, DelayEstimate.byCorrelation(pressure, late, 200, all, 1, 0.5));
    }

    @Test
    void noiseIsFoundBesideWavesAndEdges() {
        Signal noisy = Analyses.noisy(Signal.generate(20_000, i -> 20 * Math.sin(i / 300.0) + i / 2000 * 50), 2, 1);
        for (int order : new int[] {1, 4, 6}) {
            assertEquals(2, Noise.of(noisy, order), 0.06);
        }
        assertEquals(2, Noise.inWindows(noisy, 60), 0.06);
    }

    @Test
    void aPolynomialIsRecoveredUnderAnyWeights() {
        DoubleUnaryOperator cubic = time -> 3 - 2 * time + time * time - 0.5 * Math.pow(time, 3);
        Signal samples = Signal.generate(400, i -> cubic.applyAsDouble(i / 100.0));
        Polynomial fit = Polynomial.fit(samples, 100, new Span(100, 301), 3, time -> time * time);
        assertEquals(3, fit.at(0), 1e-9);
        assertEquals(-4, fit.slope(), 1e-9);
        assertEquals(0, fit.scatter(), 1e-9);
        assertEquals(
                Math.sqrt(2.0 / 3),
                Polynomial.fit(Signal.of(0, 1, 0), new Span(0, 3), 1).scatter(),
                1e-12);
        assertEquals(5, Polynomial.fit(Signal.of(1, 3), new Span(0, 2), 2).at(2), 1e-12);
    }
}
