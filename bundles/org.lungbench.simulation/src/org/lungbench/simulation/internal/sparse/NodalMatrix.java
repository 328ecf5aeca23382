package org.lungbench.simulation.internal.sparse;

import java.util.Arrays;

/**
 * The complex admittances between the nodes of a network, and their LU factors. A complex number is two neighbouring
 * entries of an array.
 *
 * <p>Flow depends only on differences of pressure, so each row sums to zero once the atmosphere is given a column. The
 * pivot is therefore taken as the sum of the rest of its row (Grassmann, Taksar and Heyman 1985). Nothing cancels in
 * that sum, so a shut valve and a short circuit can meet at one node without a search for pivots.
 */
final class NodalMatrix {

    private final EliminationOrder order;
    private final int size;
    private final int[] starts;
    private final int[] columns;

    /** The flow into the earlier node of each entry, for a unit pressure at the later one. */
    private final double[] upper;

    /** The flow into the later node, for a unit pressure at the earlier one. */
    private final double[] lower;

    private final double[] toAtmosphere;
    private final double[] inversePivots;

    NodalMatrix(EliminationOrder order) {
        this.order = order;
        size = order.size();
        starts = order.starts();
        columns = order.columns();
        upper = new double[2 * columns.length];
        lower = new double[2 * columns.length];
        toAtmosphere = new double[2 * size];
        inversePivots = new double[2 * size];
    }

    void clear() {
        Arrays.fill(upper, 0);
        Arrays.fill(lower, 0);
        Arrays.fill(toAtmosphere, 0);
    }

    /** Adds an admittance between two positions. The position after the last is the atmosphere. */
    void connect(int one, int other, double real, double imaginary) {
        int earlier = Math.min(one, other);
        int later = Math.max(one, other);
        if (earlier < later && later == size) {
            add(toAtmosphere, earlier, real, imaginary);
        } else if (earlier < later) {
            int entry = order.entry(earlier, later);
            add(upper, entry, real, imaginary);
            add(lower, entry, real, imaginary);
        }
    }

    /** Adds a flow from one position to another that is a multiple of the pressure between two more. */
    void control(int from, int to, int plus, int minus, double gain) {
        addEntry(from, plus, -gain);
        addEntry(from, minus, gain);
        addEntry(to, plus, gain);
        addEntry(to, minus, -gain);
    }

    private void addEntry(int row, int column, double value) {
        if (row == column || row == size) {
            return;
        }
        if (column == size) {
            add(toAtmosphere, row, value, 0);
        } else {
            add(row < column ? upper : lower, order.entry(Math.min(row, column), Math.max(row, column)), value, 0);
        }
    }

    private static void add(double[] numbers, int index, double real, double imaginary) {
        numbers[2 * index] += real;
        numbers[2 * index + 1] += imaginary;
    }

    private static void addProduct(double[] sums, int index, double[] one, int i, double[] other, int k) {
        sums[2 * index] += one[2 * i] * other[2 * k] - one[2 * i + 1] * other[2 * k + 1];
        sums[2 * index + 1] += one[2 * i] * other[2 * k + 1] + one[2 * i + 1] * other[2 * k];
    }

    private static void multiply(double[] numbers, int index, double[] factors, int k) {
        double real = numbers[2 * index];
        numbers[2 * index] = real * factors[2 * k] - numbers[2 * index + 1] * factors[2 * k + 1];
        numbers[2 * index + 1] = real * factors[2 * k + 1] + numbers[2 * index + 1] * factors[2 * k];
    }

    /** Replaces the admittances by their factors. */
    void factorise() {
        for (int k = 0; k < size; k++) {
            eliminate(k);
        }
    }

    private void eliminate(int k) {
        double real = toAtmosphere[2 * k];
        double imaginary = toAtmosphere[2 * k + 1];
        for (int entry = starts[k]; entry < starts[k + 1]; entry++) {
            real += upper[2 * entry];
            imaginary += upper[2 * entry + 1];
        }
        double inverse = 1 / (real * real + imaginary * imaginary);
        inversePivots[2 * k] = real * inverse;
        inversePivots[2 * k + 1] = -imaginary * inverse;
        for (int entry = starts[k]; entry < starts[k + 1]; entry++) {
            multiply(lower, entry, inversePivots, k);
            addProduct(toAtmosphere, columns[entry], lower, entry, toAtmosphere, k);
            for (int before = starts[k]; before < entry; before++) {
                int joined = order.entry(columns[before], columns[entry]);
                addProduct(upper, joined, lower, before, upper, entry);
                addProduct(lower, joined, lower, entry, upper, before);
            }
        }
    }

    /** Replaces the flows into the nodes by the pressures that they cause. The array may be longer. */
    void solve(double[] values) {
        for (int k = 0; k < size; k++) {
            double real = values[2 * k];
            double imaginary = values[2 * k + 1];
            for (int entry = starts[k], end = starts[k + 1]; entry < end; entry++) {
                int at = 2 * columns[entry];
                values[at] += lower[2 * entry] * real - lower[2 * entry + 1] * imaginary;
                values[at + 1] += lower[2 * entry] * imaginary + lower[2 * entry + 1] * real;
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            double real = values[2 * k];
            double imaginary = values[2 * k + 1];
            for (int entry = starts[k], end = starts[k + 1]; entry < end; entry++) {
                int at = 2 * columns[entry];
                real += upper[2 * entry] * values[at] - upper[2 * entry + 1] * values[at + 1];
                imaginary += upper[2 * entry] * values[at + 1] + upper[2 * entry + 1] * values[at];
            }
            values[2 * k] = real * inversePivots[2 * k] - imaginary * inversePivots[2 * k + 1];
            values[2 * k + 1] = real * inversePivots[2 * k + 1] + imaginary * inversePivots[2 * k];
        }
    }
}
