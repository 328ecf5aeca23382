package org.lungbench.eit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    private final LungFamily family;
    private final double apparatus;
    private final double width;
    private final MeasuredImpedance measured;
    private final double[] impedance;
    private final double misfit;
    private final Signal airways;
    private final double[] best;

    /**
     * Samples the posterior.
     *
     * @param apparatus a resistance between the pressure sensor and the mouth
     * @param width multiplies the spread of every prior
     */
    Posterior(LungFamily family, List<Window> windows, double apparatus, double width, Progress progress)
            throws LungbenchException {
        this.family = family;
        this.apparatus = apparatus;
        this.width = width;
        MeasuredImpedance rough = MeasuredImpedance.roughly(windows);
        List<Estimate> first = minima(
                rough,
                IntStream.range(0, STARTS)
                        .mapToObj(k -> k == 0 ? new double[Trait.COUNT] : draw(-k, Trait.COUNT))
                        .toList(),
                progress.part(0, 0.2));
        measured = MeasuredImpedance.near(impedanceAt(first.get(0), rough), windows);
        List<Estimate> found = minima(
                measured, first.stream().map(each -> each.point().toArray()).toList(), progress.part(0.2, 0.3));
        impedance = impedanceAt(found.get(0), measured);
        misfit = Math.sqrt(found.get(0).cost() / impedance.length);
        best = traits(found.get(0));
        // The data weigh less against the priors by as much as the best lung misses them by more than noise.
        double inflation = Math.max(1, misfit);
        airways = Signal.of(Parallel.map(SAMPLES, 0, progress.part(0.3, 1), k -> {
                    double[] random = draw(k, Trait.COUNT + impedance.length);
                    Trial trial = new Trial(
                            measured,
                            Arrays.copyOf(random, Trait.COUNT),
                            Arrays.copyOfRange(random, Trait.COUNT, random.length),
                            inflation);
                    Estimate estimate =
                            trial.solve(found.get(k / 2 % found.size()).point().toArray());
                    return family.airwayResistance(trial.lungAt(estimate.point().toArray()));
                })
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    /** Returns the minima that some starts lead to and that the data do not rule out, with the best first. */
    private List<Estimate> minima(MeasuredImpedance data, List<double[]> starts, Progress progress)
            throws LungbenchException {
        int size = data.impedance().length;
        Trial plain = new Trial(data, new double[Trait.COUNT], new double[size], 1);
        List<Estimate> found = Parallel.map(starts.size(), 0, progress, k -> plain.solve(starts.get(k))).stream()
                .sorted(Comparator.comparingDouble(Estimate::cost))
                .toList();
        double least = found.get(0).cost();
        return found.stream()
                .filter(each -> each.cost() < least + RULED_OUT * Math.max(1, least / size))
                .toList();
    }

    private double[] impedanceAt(Estimate estimate, MeasuredImpedance data) {
        return family.impedance(traits(estimate), data.hertz(), apparatus);
    }

    private double[] traits(Estimate estimate) {
        return estimate.point().map(each -> width * each).toArray();
    }

    private static double[] draw(int index, int count) {
        Random random = new Random(new SplittableRandom(index >> 1).nextLong());
        return Signal.generate(count, i -> (index % 2 == 0 ? 1 : -1) * random.nextGaussian())
                .toArray();
    }

    /** One fit. Its coordinates are counted from the centre of its prior. */
    private final class Trial implements Problem {

        private final MeasuredImpedance data;
        private final double[] centre;
        private final double[] noise;
        private final double inflation;
        private final List<Variable> variables;

        Trial(MeasuredImpedance data, double[] centre, double[] noise, double inflation) {
            this.data = data;
            this.centre = centre;
            this.noise = noise;
            this.inflation = inflation;
            variables = Stream.of(Trait.values())
                    .map(trait ->
                            new Variable(trait.name(), Unit.NONE, centre[trait.ordinal()], 1, -FARTHEST, FARTHEST))
                    .toList();
        }

        Estimate solve(double[] start) throws LungbenchException {
            return new LeastSquares(this, Signal.generate(Trait.COUNT, k -> 1), MOST_EVALUATIONS)
                    .from(Signal.generate(Trait.COUNT, k -> start[k] - centre[k]), Progress.NONE);
        }

        double[] lungAt(double[] point) {
            return Signal.generate(point.length, k -> width * (centre[k] + point[k]))
                    .toArray();
        }

        @Override
        public List<Variable> variables() {
            return variables;
        }

        @Override
        public Evaluation evaluate(double[] point) {
            double[] lung = lungAt(point);
            double[] model = family.impedance(lung, data.hertz(), apparatus);
            List<Signal> jacobian = new ArrayList<>();
            for (int k = 0; k < lung.length; k++) {
                double[] moved = lung.clone();
                moved[k] += width * DIFFERENCE;
                jacobian.add(Signal.of(whitened(family.impedance(moved, data.hertz(), apparatus), model, DIFFERENCE)));
            }
            double[] residuals = whitened(model, data.impedance(), 1);
            return new Evaluation(Signal.generate(noise.length, i -> residuals[i] + noise[i]), jacobian);
        }

        private double[] whitened(double[] one, double[] other, double unit) {
            double[] difference = new double[one.length];
            for (int i = 0; i < difference.length; i++) {
                difference[i] = (one[i] - other[i]) / (unit * inflation);
            }
            data.whiten(difference);
            return difference;
        }
    }

    /** Returns the airway resistance of each sample, in Pa·s/L. */
    Signal airways() {
        return airways;
    }

    /** Returns the traits of the most probable lung. */
    double[] best() {
        return best;
    }

    /** Returns by how many times the expected error the most probable lung misses the data and the priors. */
    double misfit() {
        return misfit;
    }

    /** Returns the impedance of the most probable lung. */
    double[] impedance() {
        return impedance;
    }

    MeasuredImpedance measured() {
        return measured;
    }
}
