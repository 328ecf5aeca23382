package org.lungbench.simulation.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A resistance that follows a schedule, such as a valve.
 *
 * @since 1.0
 */
public final class TimedResistance implements Law {
    private final Stage[] stages;
    private final double[] starts;

    private TimedResistance(Builder builder) {
        stages = builder.stages.toArray(Stage[]::new);
        starts = builder.stages.stream().mapToDouble(Stage::start).toArray();
    }

    private record Stage(double start, double constant, DoubleUnaryOperator course) {}

    /** Starts a schedule with the resistance, in Pa·s/L, that holds before any change. */
    public static Builder startingAt(double resistance) {
        return new Builder().hold(Double.NEGATIVE_INFINITY, resistance);
    }

    private int stage(double time) {
        int found = Arrays.binarySearch(starts, time);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the resistance in Pa·s/L at a time in s. */
    public double at(double time) {
        return stages[stage(time)].course().applyAsDouble(time);
    }

    @Override
    public double residual(double drop, double flow, double sensed, double time) {
        return drop / at(time) - flow;
    }

    @Override
    public void slopes(double drop, double flow, double sensed, double time, double[] slopes) {
        slopes[0] = 1 / at(time);
        slopes[1] = -1;
        slopes[2] = 0;
    }

    @Override
    public double nextEvent(double time) {
        int next = stage(time) + 1;
        return next < starts.length ? starts[next] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double constantResistance(double time) {
        return stages[stage(time)].constant();
    }

    /** Collects the stages of a schedule, in order of time. Resistances must be above zero. */
    public static final class Builder {
        private final List<Stage> stages = new ArrayList<>();

        private Builder() {}

        /** Holds a resistance from a time on. */
        public Builder hold(double start, double resistance) {
            return add(new Stage(start, resistance, time -> resistance));
        }

        /** Follows a smooth function of time from a time on. */
        public Builder follow(double start, DoubleUnaryOperator resistance) {
            return add(new Stage(start, Double.NaN, resistance));
        }

        private Builder add(Stage stage) {
            // A stage of no length is replaced by the next.
            while (!stages.isEmpty() && stages.get(stages.size() - 1).start() >= stage.start()) {
                stages.remove(stages.size() - 1);
            }
            stages.add(stage);
            return this;
        }

        /** Returns the law. */
        public TimedResistance build() {
            return new TimedResistance(this);
        }
    }
}
