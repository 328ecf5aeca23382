package org.lungbench.lungs.internal.protocols;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Designs new ventilator waveforms, and holds the settings that choose between those and the paper's. */
final class PatternDesign {
    private static final Setting<String> PATTERN = Setting.choice(
            "pattern", "paper", List.of("paper", "new"), "The test-lung paper's seven tones, or a new design");
    private static final Setting<Double> PERIOD =
            Setting.number("period", Unit.TIME, 12.8, 0.1, 200, "new: the time after which the pattern repeats");
    private static final Setting<Integer> BREATHS =
            Setting.integer("breaths", 2, 2, 50, "new: breaths in a period, which is the lowest tone");
    private static final Setting<Double> HIGHEST =
            Setting.number("highest", Unit.FREQUENCY, 8, 0.1, 200, "new: about the highest tone");
    private static final Setting<Integer> TONES = Setting.integer("tones", 7, 2, 20, "new: number of tones");
    private static final Setting<Integer> SEED =
            Setting.integer("pattern_seed", 1, 0, Integer.MAX_VALUE, "new: seed of the search for phases");

    static final List<Setting<?>> SETTINGS =
            List.of(Ventilator.TIDAL_VOLUME, PATTERN, PERIOD, BREATHS, HIGHEST, TONES, SEED);

    private static final int MOST_CYCLES = 1000;
    private static final int STARTS = 12;
    private static final int ROUNDS = 150;
    private static final int POINTS_A_CYCLE = 16;

    private PatternDesign() {}

    static TonePattern of(Settings settings) throws UsageException {
        if (settings.get(PATTERN).equals("paper")) {
            if (Stream.of(PERIOD, BREATHS, HIGHEST, TONES)
                    .anyMatch(each -> settings.given().containsKey(each.name()))) {
                throw new UsageException("the paper's pattern is fixed", Remedy.set(PATTERN, "new", "designs one"));
            }
            return TonePattern.PAPER.withTidalVolume(settings.get(Ventilator.TIDAL_VOLUME));
        }
        int[] cycles = cycles(settings.get(BREATHS), settings.get(HIGHEST) * settings.get(PERIOD), settings.get(TONES));
        // As in the paper, the breath carries most of the flow, and the other tones fall slowly from about a third of
        // it.
        double[] amplitudes = IntStream.range(0, cycles.length)
                .mapToDouble(k -> k == 0 ? 1 : 0.3 * Math.pow((double) cycles[1] / cycles[k], 0.25))
                .toArray();
        Random random = new Random(new SplittableRandom(settings.get(SEED)).nextLong());
        return Stream.generate(
                        () -> random.doubles(cycles.length, 0, 2 * Math.PI).toArray())
                .limit(STARTS)
                .map(start ->
                        new TonePattern(settings.get(PERIOD), cycles, amplitudes, flatten(cycles, amplitudes, start)))
                .min(Comparator.comparingDouble(TonePattern::crestFactor))
                .orElseThrow()
                .withTidalVolume(settings.get(Ventilator.TIDAL_VOLUME));
    }

    /** Spreads the tones evenly on a log scale, each at the nearest count that keeps the set free of distortion. */
    static int[] cycles(int lowest, double highest, int tones) throws UsageException {
        List<Integer> chosen = new ArrayList<>(List.of(lowest));
        while (chosen.size() < tones && highest <= MOST_CYCLES) {
            int last = chosen.get(chosen.size() - 1);
            double target = last * Math.pow(highest / last, 1.0 / (tones - chosen.size()));
            Optional<Integer> next = IntStream.rangeClosed(last + 1, (int) (1.15 * highest))
                    .filter(count -> isClear(count, chosen))
                    .boxed()
                    .min(Comparator.comparingDouble(count -> Math.abs(Math.log(count / target))));
            if (next.isEmpty()) {
                break;
            }
            chosen.add(next.get());
        }
        if (chosen.size() < tones) {
            throw new UsageException(
                    "no such set was found: highest × period must leave room for the tones, and be at most "
                            + MOST_CYCLES);
        }
        return chosen.stream().mapToInt(count -> count).toArray();
    }

    /** A new highest tone must be no multiple of another, and no sum of two; then no tone is a difference either. */
    private static boolean isClear(int count, List<Integer> lower) {
        return lower.stream().noneMatch(other -> count % other == 0 || lower.contains(count - other));
    }

    /** Descends on a high norm of the flow, which comes ever closer to its peak. */
    private static double[] flatten(int[] cycles, double[] amplitudes, double[] phases) {
        int points = POINTS_A_CYCLE * cycles[cycles.length - 1];
        double[] cos =
                Signal.generate(points, i -> Math.cos(2 * Math.PI * i / points)).toArray();
        double[] sin =
                Signal.generate(points, i -> Math.sin(2 * Math.PI * i / points)).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            double[] flow = new double[points];
            for (int k = 0; k < cycles.length; k++) {
                double real = amplitudes[k] * Math.cos(phases[k]);
                double imaginary = amplitudes[k] * Math.sin(phases[k]);
                for (int i = 0, at = 0; i < points; i++, at = (at + cycles[k]) % points) {
                    flow[i] += real * cos[at] - imaginary * sin[at];
                }
            }
            double peak = DoubleStream.of(flow).map(Math::abs).max().orElseThrow();
            int power = 8 + round;
            double[] weights = DoubleStream.of(flow)
                    .map(value -> Math.signum(value) * FastMath.pow(Math.abs(value) / peak, power))
                    .toArray();
            double[] slopes = new double[cycles.length];
            for (int k = 0; k < cycles.length; k++) {
                double real = Math.cos(phases[k]);
                double imaginary = Math.sin(phases[k]);
                for (int i = 0, at = 0; i < points; i++, at = (at + cycles[k]) % points) {
                    slopes[k] -= weights[i] * (real * sin[at] + imaginary * cos[at]);
                }
            }
            double steepest = DoubleStream.of(slopes).map(Math::abs).max().orElseThrow() + Double.MIN_NORMAL;
            for (int k = 0; k < cycles.length; k++) {
                phases[k] -= 0.3 * Math.pow(0.975, round) * slopes[k] / steepest;
            }
        }
        return DoubleStream.of(phases)
                .map(phase -> phase - 2 * Math.PI * Math.floor(phase / (2 * Math.PI)))
                .toArray();
    }
}
