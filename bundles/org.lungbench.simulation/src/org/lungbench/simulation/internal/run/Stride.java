package org.lungbench.simulation.internal.run;

import org.lungbench.simulation.solver.Matrix;

/**
 * Crosses many samples of linear, constant equations at once. With Φ for one sample, it holds Φ to the power of their
 * number, and the few rows that are read at each of them, so that no state between its ends is ever computed.
 */
final class Stride {

    /** The samples in one stride, which is a power of 2. */
    static final int LENGTH = 32;

    private final int rows;
    private final Matrix readings;
    private final Matrix propagator;
    private final double[][] values;
    private final double[][] end;

    /** Takes Φ, and the rows that are read at each sample. */
    Stride(Matrix oneSample, Matrix read) {
        rows = read.rows();
        Matrix power = oneSample;
        Matrix stacked = read.times(oneSample);
        for (int length = 1; length < LENGTH; length *= 2) {
            stacked = new Matrix(2 * stacked.rows(), stacked.columns(), 1)
                    .add(0, 0, 1, stacked)
                    .add(stacked.rows(), 0, 1, stacked.times(power));
            power = power.times(power).flushNegligible();
        }
        readings = stacked.flushNegligible();
        propagator = power;
        values = new double[1][stacked.rows()];
        end = new double[1][power.rows()];
    }

    /**
     * Returns after how many samples a stride has cost less than single steps, whose work is the square of the states.
     */
    static int breakEven(int states, int rows) {
        return rows > states / 2 ? Integer.MAX_VALUE : 8 * states + 2 * LENGTH * rows;
    }

    /** Works out the readings of the samples that follow a state. */
    void readFrom(double[][] state) {
        readings.apply(state, values);
    }

    double reading(int sample, int row) {
        return values[0][sample * rows + row];
    }

    /** Moves a state to the last of those samples. */
    void advance(double[][] state) {
        propagator.apply(state, end);
        for (int i = 0; i < end[0].length; i++) {
            // A state that has decayed away would otherwise become subnormal, which is slow.
            state[0][i] = Math.abs(end[0][i]) < 1e-150 ? 0 : end[0][i];
        }
    }
}
