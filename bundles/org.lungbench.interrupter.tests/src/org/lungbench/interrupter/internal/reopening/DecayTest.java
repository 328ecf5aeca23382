package org.lungbench.interrupter.internal.reopening;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class DecayTest {
    private static final double RATE = 200;

    /**
     * Breaths of uneven size and length, every fourth with a shutter and then an excess flow that has a fast part and a
     * tail.
     */
    private static Recording subject(int seed, double decayRate, double noise, double reaction) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Signal.Builder pressure = new Signal.Builder();
        Signal.Builder flow = new Signal.Builder();
        for (int breath = 0; breath < 25; breath++) {
            int half = (int) (RATE * random.nextDouble(1, 1.5));
            double peak = random.nextDouble(1, 1.6);
            int shut = breath % 4 == 3 ? half + half / 5 : Integer.MAX_VALUE - 100;
            for (int i = 0; i < 2 * half; i++) {
                double free = peak * Math.sin(Math.PI * i / half);
                double since = (i - shut - 40.0) / RATE;
                boolean closed = i >= shut && since < 0;
                double excess = since < 0
                        ? 0
                        : 1.2 * Math.exp(-decayRate * since)
                                + (0.06 * Math.exp(-2 * since)
                                                + reaction
                                                        * Math.sin(Math.PI * Math.max(0, Math.min(1, 2 * since - 0.4))))
                                        * Math.sin(Math.PI * (i - half) / half);
                flow.add(closed ? 0 : free - excess);
                pressure.add(closed ? 500 + 10 * (i - shut) : -30 * free);
            }
        }
        return Analyses.recording(
                RATE, Analyses.noisy(pressure.build(), 2, seed), Analyses.noisy(flow.build(), noise, seed + 1));
    }

    @Test
    void theReferenceLung() throws LungbenchException {
        Result result = Analyses.run("decay", Analyses.open(Checkout.sample("decay.csv")));

        assertWithin(10, result.summary().number("decay_rate"), 0.05);
        assertWithin(result.summary().number("elastance") / 10, result.summary().number("resistance"), 0.05);
        assertEquals(List.of(), result.warnings());
    }

    @ParameterizedTest
    @CsvSource({"15, 0.01", "25, 0.02", "40, 0.02"})
    void unevenBreathsAShortStraightPartAndATail(double decayRate, double noise) throws LungbenchException {
        double sum = 0;
        for (int seed = 0; seed < 8; seed++) {
            Row summary =
                    Analyses.run("decay", subject(seed, decayRate, noise, 0)).summary();

            assertTrue(summary.number("accepted") >= 5, summary.toString());
            sum += summary.number("decay_rate");
        }
        // A breath that is stronger or weaker than the usual one adds to the excess, and that evens out.
        assertWithin(decayRate, sum / 8, 0.1);
    }

    @Test
    void elastanceIsTheHeldPressureOverTheVolumeStillToCome() throws LungbenchException {
        Recording run = Simulations.run(
                "one-compartment",
                "breathing",
                "first=4",
                "every=0",
                "breaths=5",
                "after=0.5",
                "hold=0.2",
                "period=6",
                "effort=1000");
        assertWithin(1000, Analyses.run("decay", run).summary().number("elastance"), 0.03);
    }

    @Test
    void aReactionIsWarnedOf() throws LungbenchException {
        assertContains(Analyses.run("decay", subject(1, 25, 0.01, 1.2)).warnings(), "reacted");
        assertFalse(Analyses.run("decay", subject(1, 25, 0.01, 0))
                .warnings()
                .toString()
                .contains("reacted"));
    }

    @Test
    void thePapersRulesRejectOutliersAndTooFewPoints() throws LungbenchException {
        assertContains(
                Analyses.run("decay", subject(2, 25, 0.02, 0), "outlier=0").rows(), "outlier");
        assertContains(Analyses.failure(Analyses.run("decay", subject(2, 400, 0.01, 0))), "too few points");
        assertContains(
                Analyses.failure(Analyses.run(
                        "decay",
                        Simulations.run(
                                "one-compartment", "breathing", "first=1", "every=1", "breaths=4", "after=0.3"))),
                "no free breath");
    }

    /** Alike breaths, and after each shutter an excess of spike × exp(−25 t) on a plateau, in L/s. */
    private static Recording onAPlateau(double spike, double plateau) {
        Signal times = Signal.times(0, RATE, (int) (48 * RATE));
        Signal free = times.map(time -> 1.5 * Math.sin(Math.PI * time));
        IntToDoubleFunction since = i -> (i % (8 * RATE) - 7.45 * RATE) / RATE;
        IntPredicate closed = i -> since.applyAsDouble(i) >= -0.2 && since.applyAsDouble(i) < 0;
        Signal flow = Signal.generate(times.size(), i -> {
            double time = since.applyAsDouble(i);
            double excess =
                    time < 0 ? 0 : spike * Math.exp(-25 * time) + plateau * Math.max(0, Math.min(1, 4 - 10 * time));
            return closed.test(i) ? 0 : free.get(i) - excess;
        });
        Signal pressure = Signal.generate(
                times.size(), i -> closed.test(i) ? 900 + 2000 * since.applyAsDouble(i) : -30 * free.get(i));
        return Analyses.recording(RATE, Analyses.noisy(pressure, 2, 1), Analyses.noisy(flow, 0.005, 2));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 0.4", "1.2, 1"})
    void theRateIsTheSlopeOfTheWholeExcessAndNotTheSpikesExponent(double spike, double plateau)
            throws LungbenchException {
        Result result = Analyses.run("decay", onAPlateau(spike, plateau));
        double volume = result.summary().number("straight_volume");
        double time = 0;
        while (spike * (1 - Math.exp(-25 * time)) / 25 + plateau * time < volume && time < 1) {
            time += 1e-4;
        }

        // The chord of the loop, which is nearly its line.
        assertWithin(
                spike * (1 - Math.exp(-25 * time)) / volume, result.summary().number("decay_rate"), 0.05);
        assertEquals(0.04, volume, 0.01);
        assertEquals(
                List.of("loop", "line", "ends of the limb"),
                result.figures().get(0).panels().get(0).series().stream()
                        .map(Figure.Series::name)
                        .toList());
    }

    @Test
    void recordingsLikeTheRealOnesKeepMostClosuresAndGiveAShortLimb() throws LungbenchException {
        int reacted = 0;
        double ofRint = 0;
        double ofDecay = 0;
        for (int seed = 0; seed < 100; seed++) {
            Volunteer volunteer = new Volunteer(seed);
            Recording recording = volunteer.record();
            Result result = Analyses.run("decay", recording);
            ofRint += Analyses.run("rint", recording).summary().number("accepted");
            ofDecay += result.summary().number("accepted");
            reacted += result.warnings().toString().contains("reacted") ? 1 : 0;

            // The later and stronger expiration is a plateau under the spike, which flattens the slope.
            double ratio = result.summary().number("decay_rate") / volunteer.decayRate;
            assertTrue(ratio > 0.25 && ratio < 1.3, seed + ": " + ratio);
            assertEquals(0.04, result.summary().number("straight_volume"), 0.03);
        }
        assertTrue(ofDecay > 0.9 * ofRint, ofDecay + " of " + ofRint);
        assertTrue(reacted <= 5, reacted + " of 100 are said to have reacted");
    }

    @Test
    void aCutExpirationKeepsItsRateAndLosesItsElastance() throws LungbenchException {
        Recording whole = Analyses.open(Checkout.sample("decay.csv"));
        int end = whole.samplesIn(12.45);
        Result result = Analyses.run(
                "decay",
                Analyses.recording(
                        whole.rate(),
                        whole.pressure().slice(0, end),
                        whole.flow().slice(0, end)));
        assertWithin(10, result.summary().number("decay_rate"), 0.05);
        assertEquals(Optional.empty(), result.summary().value("elastance"));
        assertContains(result.warnings(), "no elastance", "cut off");
    }

    @Test
    void theEmptyingOfTheCheeksIsNotPassedOffAsTheLungs() throws LungbenchException {
        Recording soft = new LinearSubject(500, 6e-4, 1e-4, 100, 1).record(0.6, 500, 0.001, 1);
        assertContains(Analyses.run("decay", soft).warnings(), "emptying of the cheeks");
    }
}
