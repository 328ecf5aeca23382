package org.lungbench.eit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.LeastSquares;
import org.lungbench.estimation.Problem;
import org.lungbench.estimation.Variable;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.RintMeasurement;

/**
 * The lungs of a {@link LungFamily} that a measured impedance allows, by randomised maximum likelihood (Kitanidis 1995;
 * Oliver, He and Reynolds 1996). Each sample is the best fit to the data with fresh noise added, under a prior whose
 * centre is itself drawn from the prior. The draws are seeded, and come in pairs of opposite sign.
 */
final class Posterior {

    private static final int STARTS = 8;
    private static final int SAMPLES = 48;

    /** Nearly every search has converged by then. One that is cut short stays too near its start. */
    private static final int MOST_EVALUATIONS = 200;

    private static final double DIFFERENCE = 1e-5;

    /** No coordinate goes further than this many SDs of its prior. */
    private static final double FARTHEST = 8;

    /** A start whose cost is this much above the best one's has found a lung that the data rule out. */
    private static final double RULED_OUT = 8;

    /**
     * What the family lacks adds this to the SD of the logarithm of the airway resistance, times the square of the
     * misfit where that is over 1. It was chosen on the simulated lungs on which the method was developed.
     */
    private static final double STRUCTURE_ERROR = 0.07;

    /** A family that misses the data by more than this many times the expected error is ruled out. */
    private static final double WORST_MISFIT = 5;

    /** The centre of the priors. */
    private static final double[] NORMAL = new double[Trait.COUNT];

    private final LungFamily family = new LungFamily();
    private final double apparatus;
    private final double width;

    /** Takes a resistance between the pressure sensor and the mouth, and a factor on the spread of every prior. */
    Posterior(double apparatus, double width) throws LungbenchException {
        this.apparatus = apparatus;
        this.width = width;
    }

    /** Samples the posterior, given the impedance that closing and reopening show. */
    Split split(OcclusionSignals signals, List<RintMeasurement> measurements, Progress progress)
            throws LungbenchException {
        List<Window> windows = Window.around(
                signals, measurements.stream().map(RintMeasurement::occlusion).toList());
        MeasuredImpedance rough = MeasuredImpedance.roughly(windows);
        List<Signal> starts = IntStream.range(0, STARTS)
                .mapToObj(k -> Signal.of(k == 0 ? NORMAL : draw(-k, Trait.COUNT)))
                .toList();
        List<Estimate> first = minima(rough, starts, progress.part(0, 0.2));
        double[] guess = family.impedance(traits(NORMAL, first.get(0).point()), rough.hertz(), apparatus);
        MeasuredImpedance measured = MeasuredImpedance.of(windows, guess, true);
        List<Estimate> found =
                minima(measured, first.stream().map(Estimate::point).toList(), progress.part(0.2, 0.3));
        double[] best = traits(NORMAL, found.get(0).point());
        double[] model = family.impedance(best, measured.hertz(), apparatus);
        double misfit = Math.sqrt(found.get(0).cost() / model.length);
        // The data weigh less against the priors by as much as the best lung misses them by more than noise.
        double inflation = Math.max(1, misfit);
        List<Double> samples =
                Parallel.map(SAMPLES, 0, progress.part(0.3, 1), k -> sample(k, measured, found, inflation));
        double[] logs = Signal.of(samples, Math::log).toArray();
        double spread = Math.hypot(Math.sqrt(StatUtils.variance(logs)), STRUCTURE_ERROR * Math.pow(inflation, 2));
        // The mean of the middle half is close to the median, and less disturbed by a sample in a poor minimum.
        Arrays.sort(logs);
        double airways = Math.exp(Signal.of(logs).mean(SAMPLES / 4, SAMPLES - SAMPLES / 4));
        return new Split(
                misfit > WORST_MISFIT
                        ? Airways.NONE
                        : new Airways(airways, spread, LungFamily.relaxingResistance(best)),
                misfit,
                LungFamily.smallness(best),
                windows.stream().map(window -> window.fitted(signals, model)).toList(),
                List.of(measured.figure(model)));
    }

    /** Returns the airway resistance of one sample, in Pa·s/L. Pairs of samples start from each minimum in turn. */
    private double sample(int index, MeasuredImpedance data, List<Estimate> minima, double inflation)
            throws LungbenchException {
        double[] random = draw(index, Trait.COUNT + data.impedance().length);
        double[] noise = Arrays.copyOfRange(random, Trait.COUNT, random.length);
        double[] centre = Arrays.copyOf(random, Trait.COUNT);
        Signal start = minima.get(index / 2 % minima.size()).point();
        Estimate estimate = solve(data, centre, noise, inflation, start);
        return family.airwayResistance(traits(centre, estimate.point()));
    }

    /** Returns the minima that some starts lead to and that the data do not rule out, with the best first. */
    private List<Estimate> minima(MeasuredImpedance data, List<Signal> starts, Progress progress)
            throws LungbenchException {
        int size = data.impedance().length;
        double[] noNoise = new double[size];
        List<Estimate> found =
                Parallel.map(starts.size(), 0, progress, k -> solve(data, NORMAL, noNoise, 1, starts.get(k))).stream()
                        .sorted(Comparator.comparingDouble(Estimate::cost))
                        .toList();
        double least = found.get(0).cost();
        return found.stream()
                .filter(each -> each.cost() < least + RULED_OUT * Math.max(1, least / size))
                .toList();
    }

    private double[] traits(double[] centre, Signal point) {
        return MathArrays.scale(width, MathArrays.ebeAdd(centre, point.toArray()));
    }

    private static double[] draw(int index, int count) {
        Random random = new Random(new SplittableRandom(index >> 1).nextLong());
        return Signal.generate(count, i -> (index % 2 == 0 ? 1 : -1) * random.nextGaussian())
                .toArray();
    }

    /** One fit. Its coordinates are counted from the centre of its prior. */
    private Estimate solve(MeasuredImpedance data, double[] centre, double[] noise, double inflation, Signal start)
            throws LungbenchException {
        List<Variable> variables = Stream.of(Trait.values())
                .map(trait -> new Variable(trait.name(), Unit.NONE, centre[trait.ordinal()], 1, -FARTHEST, FARTHEST))
                .toList();
        Problem problem = new Problem() {
            @Override
            public List<Variable> variables() {
                return variables;
            }

            @Override
            public Evaluation evaluate(double[] point) {
                double[] lung = traits(centre, Signal.of(point));
                double[] model = family.impedance(lung, data.hertz(), apparatus);
                List<Signal> jacobian = new ArrayList<>();
                for (int k = 0; k < lung.length; k++) {
                    double[] moved = lung.clone();
                    moved[k] += width * DIFFERENCE;
                    double[] changed = family.impedance(moved, data.hertz(), apparatus);
                    jacobian.add(Signal.of(data.whitened(changed, model, DIFFERENCE * inflation)));
                }
                double[] residuals = data.whitened(model, data.impedance(), inflation);
                return new Evaluation(Signal.of(MathArrays.ebeAdd(residuals, noise)), jacobian);
            }
        };
        return new LeastSquares(problem, Signal.generate(Trait.COUNT, k -> 1), MOST_EVALUATIONS)
                .from(Signal.generate(Trait.COUNT, k -> start.get(k) - centre[k]), Progress.NONE);
    }
}
