package org.lungbench.estimation.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.Misfit;
import org.lungbench.estimation.Problem;
import org.lungbench.estimation.Variable;
import org.lungbench.estimation.internal.observation.Observation;
import org.lungbench.simulation.Direction;

/**
 * The problem that estimators solve.
 *
 * @param measured the signals of the observation
 * @param noise the SD by which each is weighted
 */
public record FitProblem(
        Observation observation,
        List<Observation.Measured> measured,
        Unknowns unknowns,
        double[] noise,
        Settings settings)
        implements Problem {

    private static final double PAPERS_STEP = 0.1;
    /** The noise that a signal shows by itself is rough, and residuals up to this many times it may still be noise. */
    static final double NOISE_MARGIN = 1.6;

    /** A reduced chi-square under this means residuals of under half the noise. */
    static final double NEGLIGIBLE_CHI_SQUARE = 0.25;

    public FitProblem(Observation observation, Unknowns unknowns, double[] noise, Settings settings) {
        this(observation, observation.measured(), unknowns, noise, settings);
    }

    boolean isNoiseGiven() {
        return measured.stream().allMatch(signal -> signal.givenNoise() > 0);
    }

    FitProblem withNoise(double[] other) {
        return new FitProblem(observation, unknowns, other, settings);
    }

    FitProblem with(Unknowns others) {
        return new FitProblem(observation, others, noise, settings);
    }

    FitProblem with(Observation other) {
        return new FitProblem(other, unknowns, noise, settings);
    }

    /** Returns the change in an estimate's residuals under another drive, with the estimate's own slopes. */
    Evaluation changeFrom(Estimate estimate, Observation driven) throws LungbenchException {
        Signal moved = weighted(with(driven).model(estimate.point().toArray())::get, true);
        Evaluation own = estimate.evaluation();
        return new Evaluation(
                Signal.generate(
                        moved.size(), i -> moved.get(i) - own.residuals().get(i)),
                own.jacobian());
    }

    @Override
    public List<Variable> variables() {
        return unknowns.variables();
    }

    /** Returns the model's course of each measured signal. */
    List<Signal> model(double[] point) throws LungbenchException {
        return observation.predict(unknowns.values(point), List.of()).stream()
                .map(layers -> layers.get(0))
                .toList();
    }

    @Override
    public Evaluation evaluate(double[] point) throws LungbenchException {
        boolean differences = settings.get(FitSettings.SENSITIVITIES).equals("differences");
        List<List<Signal>> predicted =
                observation.predict(unknowns.values(point), differences ? List.of() : unknowns.directions(point));
        List<Signal> jacobian = new ArrayList<>();
        for (int k = 0; k < point.length; k++) {
            jacobian.add(differences ? difference(point, k) : layer(predicted, k + 1));
        }
        return new Evaluation(layer(predicted, 0), jacobian);
    }

    /** Returns the derivatives of the residuals by some settings that are not free. */
    List<Signal> slopes(double[] point, List<String> names) throws LungbenchException {
        List<Direction> directions = names.stream()
                .map(name -> Direction.of(name, Math.max(observation.linearScale(name), observation.number(name))))
                .toList();
        List<List<Signal>> predicted = observation.predict(unknowns.values(point), directions);
        return IntStream.rangeClosed(1, names.size())
                .mapToObj(k -> layer(predicted, k))
                .toList();
    }

    /** Returns the weighted residuals for layer 0, and their derivatives for the others. */
    private Signal layer(List<List<Signal>> predicted, int layer) {
        return weighted(s -> predicted.get(s).get(layer), layer == 0);
    }

    /** Eq. 10 of the valve paper. */
    private Signal difference(double[] point, int k) throws LungbenchException {
        Signal[] sides = new Signal[2];
        for (int side = 0; side < 2; side++) {
            double step = side == 0 ? PAPERS_STEP : -PAPERS_STEP;
            double[] moved = point.clone();
            moved[k] += variables().get(k).isLogarithmic() ? Math.log1p(step) : step;
            sides[side] = weighted(model(moved)::get, false);
        }
        return Signal.generate(sides[0].size(), i -> (sides[0].get(i) - sides[1].get(i)) / (2 * PAPERS_STEP));
    }

    private Signal weighted(IntFunction<Signal> model, boolean lessData) {
        Signal.Builder all = new Signal.Builder();
        for (int s = 0; s < measured.size(); s++) {
            Observation.Measured signal = measured.get(s);
            Signal values = model.apply(s);
            all.expect(all.size() + signal.used().length);
            for (int i : signal.used()) {
                all.add((values.get(i) - (lessData ? signal.values().get(i) : 0))
                        / (noise[s] * signal.shape().applyAsDouble(i)));
            }
        }
        return all.build();
    }

    @Override
    public boolean isExplained(Evaluation evaluation) {
        boolean known = measured.stream().allMatch(signal -> signal.givenNoise() > 0 || signal.apparentNoise() > 0);
        Misfit misfit = Misfit.of(evaluation.residuals(), variables().size());
        return known
                && !misfit.patterned()
                && (isNoiseGiven() ? !misfit.tooLarge() : misfit.reducedChiSquare() < NOISE_MARGIN * NOISE_MARGIN);
    }
}
