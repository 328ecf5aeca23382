package org.lungbench.estimation.internal.observation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;

/** Data, and the model that is compared with it. Immutable. */
public interface Observation {
    /**
     * One measured signal.
     *
     * @param name for people
     * @param unit its base unit
     * @param values all of it
     * @param used the samples that enter the fit, in order; the others still show its noise
     * @param shape how the SD of its noise varies from sample to sample, as a factor
     * @param givenNoise the SD that the user states, or NaN
     * @param apparentNoise the SD that the signal itself shows, without any model, or NaN
     */
    record Measured(
            String name,
            Unit unit,
            Signal values,
            int[] used,
            IntToDoubleFunction shape,
            double givenNoise,
            double apparentNoise) {
        /** No signal is trusted beyond this part of its range, since no solver or converter is that good. */
        private static final double FLOOR = 2e-5;

        /** Returns the least noise that a signal is taken to have. */
        public static double leastNoise(Signal signal) {
            return FLOOR * (signal.max() - signal.min()) + Double.MIN_NORMAL;
        }

        /** Returns a model less the data at every sample, with the noise brought to one size. */
        public Signal residuals(Signal model) {
            return Signal.generate(values.size(), i -> (model.get(i) - values.get(i)) / shape.applyAsDouble(i));
        }
    }

    Lung lung();

    /** Applies settings as users type them. */
    Observation with(Map<String, String> changes) throws UsageException;

    /**
     * Returns this observation with fresh noise on its measured drive and on the moments of its jumps, or nothing if it
     * has no such drive.
     *
     * @param sign 1 to add the noise of that seed, or -1 to subtract it
     */
    default Optional<Observation> withNoisierDrive(int seed, int sign) throws LungbenchException {
        return Optional.empty();
    }

    /** Returns this observation with the rising jumps of its measured drive earlier, and with the falling, if any. */
    default List<Observation> withEarlierJumps() throws LungbenchException {
        return List.of();
    }

    /** Returns this observation with errors taken from a fitted model, if they depend on the signal's size. */
    default Observation weightedBy(List<Signal> model) {
        return this;
    }

    /** Returns smooth courses that a wrong model would leave in the residuals, if the noise is unknown. */
    default List<Signal> trends() {
        return List.of();
    }

    /** Names the settings that time a valve, which a fit can check against the data. */
    default List<String> timing() {
        return List.of();
    }

    /** Settles what depends on all the settings, such as which samples count. */
    Observation prepared() throws LungbenchException;

    /** Returns the numbers that could be freed. */
    default List<Setting<?>> declared() {
        return lung().settings().declared();
    }

    default double number(String name) {
        return lung().settings().number(name);
    }

    /** Names the settings besides the lung's parameters that are free by default. */
    default List<String> nuisances() {
        return List.of();
    }

    /** Returns a typical change of a setting that has no natural zero, or 0 for one that is fitted by its logarithm. */
    default double linearScale(String name) {
        return 0;
    }

    List<Measured> measured();

    /** Returns, for each measured signal, the model and then its derivative along each direction. */
    List<List<Signal>> predict(Map<String, Double> values, List<Direction> directions) throws LungbenchException;

    Field axis();

    Signal positions();

    /** Says in a few words what is fitted. */
    String kind();

    List<Finding> findings();

    Provenance provenance();
}
