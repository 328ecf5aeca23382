package org.lungbench.mechanics.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

class BreathsTest {
    private static final double CM_H2O = 98.0665;

    /** Half-sine breaths of the given volumes, after and before one second of rest. */
    private static Signal flow(double rate, double pause, double[] volumes, double[] halves) {
        Signal.Builder flow = new Signal.Builder();
        IntConsumer rest = count -> IntStream.range(0, count).forEach(i -> flow.add(0));
        rest.accept((int) rate);
        for (int breath = 0; breath < volumes.length; breath++) {
            int size = (int) (halves[breath] * rate);
            for (int i = 0; i < 2 * size; i++) {
                flow.add(volumes[breath] * Math.PI / 2 * rate / size * Math.sin(Math.PI * i / size));
            }
            rest.accept((int) (pause * rate));
        }
        rest.accept((int) rate);
        return flow.build();
    }

    private static Result run(double rate, Signal flow) throws LungbenchException {
        return Analyses.run("breaths", Recording.builder(rate).flow(flow).build());
    }

    @Test
    void survivesOffsetDriftNoisePausesAndSmallBreaths() throws LungbenchException {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            double rate = new double[] {25, 50, 100, 200, 1000}[random.nextInt(5)];
            double[] volumes = DoubleStream.generate(() -> random.nextInt(6) == 0 ? 0.15 : random.nextDouble(0.4, 0.8))
                    .limit(20)
                    .toArray();
            double[] halves = DoubleStream.of(volumes)
                    .map(volume -> random.nextDouble(0.9, 1.3) * (volume < 0.2 ? 0.7 : 1.4))
                    .toArray();
            Signal clean = flow(rate, random.nextBoolean() ? 0 : random.nextDouble(0.2, 3), volumes, halves);
            double offset = random.nextDouble(-0.15, 0.15);
            double drift = random.nextDouble(-0.1, 0.1) / clean.size();
            Signal flow = Analyses.noisy(
                    Signal.generate(clean.size(), i -> clean.get(i) + offset + drift * i),
                    random.nextDouble(0.002, 0.03),
                    seed);
            List<Row> rows = run(rate, flow).rows();
            assertEquals(volumes.length, rows.size(), "seed " + seed);
            for (int i = 0; i < volumes.length; i++) {
                assertEquals(
                        volumes[i], rows.get(i).number("inspired_volume"), 0.035, "seed " + seed + ", breath " + i);
            }
        }
    }

    @Test
    void aMouseIsTreatedLikeAMan() throws LungbenchException {
        double[] volumes = DoubleStream.generate(() -> 2e-4).limit(30).toArray();
        Signal flow = flow(
                1000, 0.05, volumes, DoubleStream.generate(() -> 0.15).limit(30).toArray());
        Row summary = run(1000, Analyses.noisy(flow, 5e-5, 1)).summary();
        assertEquals(30, summary.number("breaths"));
        assertWithin(2e-4, summary.number("inspired_volume"), 0.03);
        assertWithin(1 / 0.35, summary.number("frequency"), 0.01);
    }

    @Test
    void noiseIsNotBreathing() throws LungbenchException {
        assertContains(
                Analyses.failure(run(100, Analyses.noisy(Signal.generate(30_000, i -> 0.02), 0.05, 3))),
                "no breath was found");
        assertContains(Analyses.failure(run(100, Signal.generate(3000, i -> 0))), "no breath was found");
    }

    @Test
    void noBreathSpansAGap() throws LungbenchException {
        Signal flow = flow(100, 0.5, new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, new double[] {1, 1, 1, 1, 1});
        List<Row> rows = run(100, Signal.generate(flow.size(), i -> i > 630 && i < 660 ? Double.NaN : flow.get(i)))
                .rows();
        assertArrayEquals(
                new double[] {1, 3.5, 8.5, 11},
                rows.stream().mapToDouble(row -> row.number("time")).toArray(),
                0.03);
        rows.forEach(row -> assertWithin(0.5, row.number("inspired_volume"), 0.01));
    }

    @ParameterizedTest
    @CsvSource({"rint-session.csv, 11", "lfx-layout.csv, 11", "test-lung-hold.csv, 3"})
    void occlusionsSplitNoBreath(String sample, int breaths) throws LungbenchException {
        assertEquals(
                breaths,
                Analyses.run("breaths", Analyses.open(Checkout.sample(sample)))
                        .summary()
                        .number("breaths"));
    }

    @Test
    void pb840AgreesWithVentMap() throws LungbenchException, IOException {
        Path expected = Checkout.real("pb840/holds.expected_breath_meta.csv");
        List<Row> rows = Analyses.run("breaths", Analyses.open(Checkout.real("pb840/holds.csv")))
                .rows();
        assertEquals(15, rows.size());
        for (int i = 0; i < rows.size(); i++) {
            assertWithin(Checkout.column(expected, "tvi")[i] / 1000, rows.get(i).number("inspired_volume"), 0.03);
            assertEquals(Checkout.column(expected, "PIP")[i], rows.get(i).number("peak_pressure") / CM_H2O, 0.1);
            assertEquals(Checkout.column(expected, "BS")[i], rows.get(i).number("time"), 0.05);
        }
    }

    @Test
    void pb840AgreesWithVentMapOnAPatientsOwnBreaths() throws LungbenchException, IOException {
        double[] expected = Checkout.column(Checkout.real("pb840/short_holds_1.expected.csv"), "TVi");
        List<Row> rows = Analyses.run("breaths", Analyses.open(Checkout.real("pb840/short_holds_1.csv")))
                .rows();
        assertEquals(expected.length, rows.size());

        for (int i = 0;
                i < rows.size();
                i++) { // One breath is 35 mL in 13 samples, where it matters whether the trigger flow counts.
            assertEquals(expected[i], 1000 * rows.get(i).number("inspired_volume"), Math.max(0.05 * expected[i], 4));
        }
    }

    @Test
    void labChartPeepStepsUp() throws LungbenchException {
        List<Row> rows = Analyses.run("breaths", Analyses.open(Checkout.real("quicklung/labchart_PEEP-Control.txt")))
                .rows();
        assertEquals(
                List.of(5L, 10L, 15L, 20L),
                rows.stream()
                        .limit(rows.size() - 1L)
                        .map(row -> 5 * Math.round(row.number("peep") / CM_H2O / 5))
                        .distinct()
                        .toList());
    }

    /** Breaths of one size and half length, and then of another. */
    private static Signal twoKinds(
            double rate, int first, double volume, double half, int second, double otherVolume, double otherHalf) {
        return flow(
                rate,
                0,
                Signal.generate(first + second, k -> k < first ? volume : otherVolume)
                        .toArray(),
                Signal.generate(first + second, k -> k < first ? half : otherHalf)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({"15, 0.3, 2, 50, 3, 0.55", "30, 2.5, 0.6, 8, 0.25, 1.8", "10, 0.4, 1.7, 2, 5, 3"})
    void smallBreathsCountBesideLargeOnes(
            int first, double volume, double half, int second, double otherVolume, double otherHalf)
            throws LungbenchException {
        Result result =
                run(100, Analyses.noisy(twoKinds(100, first, volume, half, second, otherVolume, otherHalf), 0.005, 1));
        assertEquals(first + second, result.rows().size());
        assertWithin(volume, result.rows().get(1).number("inspired_volume"), 0.03);
        assertWithin(otherVolume, result.rows().get(first + 1).number("inspired_volume"), 0.03);
    }

    @ParameterizedTest
    @CsvSource({"5, 0.00015, 1000", "15, 0.02, 600", "10, 0.005, 200", "0.1, 2, 25"})
    void everyPaceFromSlowBreathingToOscillatoryVentilation(double hertz, double volume, double rate)
            throws LungbenchException {
        Signal flow = twoKinds(rate, 60, volume, 0.5 / hertz, 0, 0, 0);
        Row summary = run(rate, Analyses.noisy(flow, 0.01 * flow.max(), 2)).summary();
        assertEquals(60, summary.number("breaths"));
        assertWithin(hertz, summary.number("frequency"), 0.03);
        assertWithin(volume, summary.number("inspired_volume"), 0.03);
    }

    @Test
    void anApnoeaIsSaidToLieInNoBreath() throws LungbenchException {
        Signal breathing = twoKinds(100, 20, 0.5, 1.5, 0, 0, 0);
        Result result = run(100, Signal.generate(breathing.size(), i -> i >= 1600 && i < 4600 ? 0 : breathing.get(i)));
        assertEquals(0.48, result.summary().number("outside_breaths"), 0.04);
        assertContains(result.warnings(), "lies in no breath");
    }

    @Test
    void aDoubleTriggerIsFlagged() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.pause = 0;
        lung.resistance = 1500;
        lung.doubleTrigger = 3;
        Result result = Analyses.run("breaths", lung.record(8));
        assertEquals(1, result.summary().number("double_triggers"));
        assertTrue(result.rows().get(3).is("double_trigger"));
    }
}
