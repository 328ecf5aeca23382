package org.lungbench.simulation.solver;

import java.util.Arrays;
import java.util.Objects;
import org.lungbench.simulation.internal.equations.Elimination;
import org.lungbench.simulation.internal.equations.Zeros;

/**
 * A dense matrix together with its derivatives by the parameters of a fit. Layer 0 is the matrix, and layer k its
 * derivative by parameter k. Every operation applies the rules of differentiation, so a solver written with this class
 * yields exact sensitivities of its own steps.
 *
 * @since 1.0
 */
public final class Matrix {
    /** Adding this and taking it off again rounds a number under 10⁻¹⁰⁰ to zero, and leaves any over 10⁻⁶⁷ as it is. */
    private static final double ROUNDING = 2e-84;

    private final int rows;
    private final int columns;
    private final int parameters;

    /** Layer 0, by columns. */
    private final double[][] values;

    /** The other layers by columns, with those of one row side by side. Without parameters there are no columns. */
    private final double[][] derivatives;

    /** Creates a matrix of zeros with one layer, and one more for each parameter. */
    public Matrix(int rows, int columns, int layers) {
        this(rows, layers - 1, Zeros.of(columns, rows), Zeros.of(layers == 1 ? 0 : columns, rows * (layers - 1)));
    }

    private Matrix(int rows, int parameters, double[][] values, double[][] derivatives) {
        this.rows = rows;
        columns = values.length;
        this.parameters = parameters;
        this.values = values;
        this.derivatives = derivatives;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the number of layers. */
    public int layers() {
        return parameters + 1;
    }

    /** Returns an entry of a layer. */
    public double get(int layer, int row, int column) {
        return layer == 0 ? values[column][row] : derivatives[column][index(layer, row)];
    }

    /** Adds to an entry of a layer. */
    public void add(int layer, int row, int column, double value) {
        if (layer == 0) {
            values[column][row] += value;
        } else {
            derivatives[column][index(layer, row)] += value;
        }
    }

    private int index(int layer, int row) {
        return row * parameters + Objects.checkIndex(layer - 1, parameters);
    }

    /** Adds a constant to each entry of the diagonal, and returns this matrix. */
    public Matrix addDiagonal(double value) {
        for (int i = 0; i < Math.min(rows, columns); i++) {
            values[i][i] += value;
        }
        return this;
    }

    /** Adds a multiple of another matrix, whose first entry goes to a row and column, and returns this matrix. */
    public Matrix add(int row, int column, double factor, Matrix other) {
        Matrix added = other.asOperandOf(this);
        for (int c = 0; c < added.columns; c++) {
            addAt(values[column + c], row, factor, added.values[c]);
        }
        for (int c = 0; c < added.derivatives.length && parameters > 0; c++) {
            addAt(derivatives[column + c], row * parameters, factor, added.derivatives[c]);
        }
        return this;
    }

    private static void addAt(double[] sum, int first, double factor, double[] added) {
        if (first == 0) {
            Products.addOne(added, factor, added.length, sum);
            return;
        }
        for (int i = 0; i < added.length; i++) {
            sum[first + i] += factor * added[i];
        }
    }

    /** Returns this matrix with its derivatives laid out as another's are, unless that has none. */
    private Matrix asOperandOf(Matrix other) {
        return parameters == other.parameters || other.parameters == 0 ? this : firstLayers(other.layers());
    }

    /** Returns a copy with only its first layers. */
    public Matrix firstLayers(int count) {
        if (count == 1 || count == layers()) {
            return block(0, 0, rows, columns, count - 1);
        }
        Matrix copy = new Matrix(rows, columns, Objects.checkIndex(count, layers()));
        for (int c = 0; c < columns; c++) {
            System.arraycopy(values[c], 0, copy.values[c], 0, rows);
            for (int r = 0; r < rows; r++) {
                System.arraycopy(derivatives[c], r * parameters, copy.derivatives[c], r * (count - 1), count - 1);
            }
        }
        return copy;
    }

    /** Returns a multiple of this matrix. */
    public Matrix scaled(double factor) {
        Matrix copy = firstLayers(layers());
        scale(copy.values, factor);
        scale(copy.derivatives, factor);
        return copy;
    }

    private static void scale(double[][] arrays, double factor) {
        for (double[] array : arrays) {
            for (int i = 0; i < array.length; i++) {
                array[i] *= factor;
            }
        }
    }

    /** Returns a copy of a block, given its first row and column and its size. */
    public Matrix block(int row, int column, int height, int width) {
        return block(row, column, height, width, parameters);
    }

    /** Keeps the derivatives by all parameters, or by none. */
    private Matrix block(int row, int column, int height, int width, int kept) {
        Objects.checkFromIndexSize(row, height, rows);
        return new Matrix(
                height,
                kept,
                copy(values, column, width, row, height),
                copy(derivatives, column, kept == 0 ? 0 : width, row * kept, height * kept));
    }

    private static double[][] copy(double[][] arrays, int first, int count, int from, int length) {
        double[][] copies = new double[count][];
        for (int i = 0; i < count; i++) {
            copies[i] = Arrays.copyOfRange(arrays[first + i], from, from + length);
        }
        return copies;
    }

    /** Returns the product of this matrix and another. */
    public Matrix times(Matrix other) {
        return new Matrix(rows, other.columns, layers()).addProduct(this, other);
    }

    /**
     * Adds the product of two other matrices, and returns this matrix.
     *
     * @since 1.1
     */
    public Matrix addProduct(Matrix left, Matrix right) {
        Matrix first = left.asOperandOf(this);
        Matrix second = right.asOperandOf(this);
        Products.addAll(first.values, rows, second.values, values);
        for (int c = 0; c < derivatives.length; c++) {
            Products.add(first.derivatives, rows * parameters, second.values[c], derivatives[c]);
            Products.addInterleaved(first.values, rows, second.derivatives[c], parameters, derivatives[c]);
        }
        return this;
    }

    /** Writes the product with a vector into another array, in as many layers as the vector has. Both may be longer. */
    public void apply(double[][] vector, double[][] product) {
        Arrays.fill(product[0], 0, rows, 0);
        Products.add(values, rows, vector[0], product[0]);
        if (Objects.checkIndex(vector.length - 1, layers()) == 0) {
            return;
        }
        double[] weights = new double[columns * parameters];
        for (int k = 0; k < vector.length - 1; k++) {
            double[] layer = vector[k + 1];
            for (int c = 0; c < columns; c++) {
                weights[c * parameters + k] = layer[c];
            }
        }
        double[] sums = new double[rows * parameters];
        Products.add(derivatives, sums.length, vector[0], sums);
        Products.addInterleaved(values, rows, weights, parameters, sums);
        for (int k = 0; k < vector.length - 1; k++) {
            double[] layer = product[k + 1];
            for (int r = 0; r < rows; r++) {
                layer[r] = sums[r * parameters + k];
            }
        }
    }

    /** Returns the X for which this square matrix times X is the given one. A singular matrix gives NaN or infinity. */
    public Matrix solve(Matrix right) {
        Elimination elimination = new Elimination(firstLayers(1).values);
        Matrix solution = right.firstLayers(layers());
        for (double[] column : solution.values) {
            elimination.solve(column);
        }
        double[] negated = new double[rows];
        for (int c = 0; c < solution.derivatives.length; c++) {
            for (int r = 0; r < rows; r++) {
                negated[r] = -solution.values[c][r];
            }
            Products.add(derivatives, rows * parameters, negated, solution.derivatives[c]);
        }
        if (solution.derivatives.length * parameters > 2 * rows) {
            solution.divideDerivativesByInverse(elimination);
        } else {
            for (double[] column : solution.derivatives) {
                elimination.solve(column, parameters);
            }
        }
        return solution;
    }

    /** For many derivatives, products with the inverse are faster than substitution, and accurate enough. */
    private void divideDerivativesByInverse(Elimination elimination) {
        double[][] inverse = new Matrix(rows, rows, 1).addDiagonal(1).values;
        for (double[] column : inverse) {
            elimination.solve(column);
        }
        for (int c = 0; c < derivatives.length; c++) {
            double[] quotients = new double[rows * parameters];
            Products.addInterleaved(inverse, rows, derivatives[c], parameters, quotients);
            derivatives[c] = quotients;
        }
    }

    /** Returns the largest sum of sizes in a column of the square block from one index up to another, in layer 0. */
    public double norm(int from, int to) {
        double norm = 0;
        for (int c = from; c < to; c++) {
            double sum = 0;
            for (int r = from; r < to; r++) {
                sum += Math.abs(values[c][r]);
            }
            norm = Math.max(norm, sum);
        }
        return norm;
    }

    /**
     * Sets entries that are negligible beside 1 to zero, since products of them would underflow, which is slow.
     *
     * @since 1.1
     */
    public Matrix flushNegligible() {
        flush(values);
        flush(derivatives);
        return this;
    }

    /**
     * Returns a number, or zero if it is negligible beside 1. A state that decays would otherwise become subnormal.
     *
     * @since 1.1
     */
    public static double flushNegligible(double value) {
        return value + ROUNDING - ROUNDING;
    }

    private static void flush(double[][] arrays) {
        for (double[] array : arrays) {
            for (int i = 0; i < array.length; i++) {
                array[i] = flushNegligible(array[i]);
            }
        }
    }
}
