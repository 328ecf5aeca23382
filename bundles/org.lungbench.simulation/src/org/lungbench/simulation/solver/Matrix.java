package org.lungbench.simulation.solver;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lungbench.simulation.internal.equations.Elimination;

/**
 * A dense matrix together with its derivatives by the parameters of a fit. Layer 0 is the matrix, and layer k its
 * derivative by parameter k. Every operation applies the rules of differentiation, so a solver written with this class
 * yields exact sensitivities of its own steps.
 *
 * @since 1.0
 */
public final class Matrix {
    private static final int FEW_ROWS = 10;

    private final int rows;
    private final int columns;
    /** By layer, then column: the inner loops then run down whole arrays, which the JIT vectorises. */
    private final double[][][] data;

    /** Creates a matrix of zeros with one layer, and one more for each parameter. */
    public Matrix(int rows, int columns, int layers) {
        this.rows = rows;
        this.columns = columns;
        data = new double[layers][columns][];
        for (double[][] layer : data) {
            for (int column = 0; column < columns; column++) {
                layer[column] = new double[rows];
            }
        }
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
        return data.length;
    }

    /** Returns an entry of a layer. */
    public double get(int layer, int row, int column) {
        return data[layer][column][row];
    }

    /** Adds to an entry of a layer. */
    public void add(int layer, int row, int column, double value) {
        data[layer][column][row] += value;
    }

    /** Adds a constant to each entry of the diagonal, and returns this matrix. */
    public Matrix addDiagonal(double value) {
        for (int i = 0; i < Math.min(rows, columns); i++) {
            data[0][i][i] += value;
        }
        return this;
    }

    /** Adds a multiple of another matrix, whose first entry goes to a row and column, and returns this matrix. */
    public Matrix add(int row, int column, double factor, Matrix other) {
        for (int layer = 0; layer < data.length; layer++) {
            for (int c = 0; c < other.columns; c++) {
                double[] target = data[layer][column + c];
                double[] source = other.data[layer][c];
                for (int r = 0; r < source.length; r++) {
                    target[row + r] += factor * source[r];
                }
            }
        }
        return this;
    }

    /** Returns a copy with only its first layers. */
    public Matrix firstLayers(int count) {
        return new Matrix(rows, columns, count).add(0, 0, 1, this);
    }

    /** Returns a multiple of this matrix. */
    public Matrix scaled(double factor) {
        return new Matrix(rows, columns, layers()).add(0, 0, factor, this);
    }

    /** Returns a copy of a block, given its first row and column and its size. */
    public Matrix block(int row, int column, int height, int width) {
        Matrix block = new Matrix(height, width, layers());
        for (int layer = 0; layer < data.length; layer++) {
            for (int c = 0; c < width; c++) {
                System.arraycopy(data[layer][column + c], row, block.data[layer][c], 0, height);
            }
        }
        return block;
    }

    /** Returns the product of this matrix and another. */
    public Matrix times(Matrix other) {
        Matrix product = new Matrix(rows, other.columns, layers());
        for (int layer = 0; layer < data.length; layer++) {
            for (int c = 0; c < other.columns; c++) {
                accumulate(data[0], other.data[layer][c], product.data[layer][c]);
                if (layer > 0) {
                    accumulate(data[layer], other.data[0][c], product.data[layer][c]);
                }
            }
        }
        return product;
    }

    /** Writes the product with a vector into another array, in as many layers as the vector has. Both may be longer. */
    public void apply(double[][] vector, double[][] product) {
        if (rows < FEW_ROWS) {
            applyByRows(vector, product);
            return;
        }
        for (int layer = 0; layer < vector.length; layer++) {
            Arrays.fill(product[layer], 0, rows, 0);
            accumulate(data[0], vector[layer], product[layer]);
            if (layer > 0) {
                accumulate(data[layer], vector[0], product[layer]);
            }
        }
    }

    /** With a few rows, a vectorised loop costs more to start than it saves. This takes two rows at a time instead. */
    private void applyByRows(double[][] vector, double[][] product) {
        double[][] base = data[0];
        double[] value = vector[0];
        for (int layer = 0; layer < vector.length; layer++) {
            double[][] own = data[layer];
            double[] change = vector[layer];
            double[] into = product[layer];
            double share = layer == 0 ? 0 : 1;
            for (int r = 0; r < rows; r += 2) {
                int next = Math.min(r + 1, rows - 1);
                double upper = 0;
                double lower = 0;
                for (int c = 0; c < columns; c++) {
                    double moved = change[c];
                    double held = share * value[c];
                    upper += base[c][r] * moved + own[c][r] * held;
                    lower += base[c][next] * moved + own[c][next] * held;
                }
                into[r] = upper;
                into[next] = lower;
            }
        }
    }

    private void accumulate(double[][] layer, double[] weights, double[] sum) {
        int c = 0;
        for (; c + 3 < columns; c += 4) {
            double w0 = weights[c];
            double w1 = weights[c + 1];
            double w2 = weights[c + 2];
            double w3 = weights[c + 3];
            if (w0 != 0 || w1 != 0 || w2 != 0 || w3 != 0) {
                double[] c0 = layer[c];
                double[] c1 = layer[c + 1];
                double[] c2 = layer[c + 2];
                double[] c3 = layer[c + 3];
                for (int r = 0; r < rows; r++) {
                    sum[r] += w0 * c0[r] + w1 * c1[r] + (w2 * c2[r] + w3 * c3[r]);
                }
            }
        }
        for (; c < columns; c++) {
            double weight = weights[c];
            double[] column = layer[c];
            if (weight != 0) {
                for (int r = 0; r < rows; r++) {
                    sum[r] += weight * column[r];
                }
            }
        }
    }

    /** Returns the X for which this square matrix times X is the given one. A singular matrix gives NaN or infinity. */
    public Matrix solve(Matrix right) {
        Elimination elimination =
                new Elimination(Stream.of(data[0]).map(double[]::clone).toArray(double[][]::new));
        Consumer<double[]> divide =
                right.columns * (layers() - 1) > 2 * rows ? byInverse(elimination) : elimination::solve;
        Matrix solution = right.scaled(1);
        double[] negated = new double[rows];
        for (int c = 0; c < right.columns; c++) {
            elimination.solve(solution.data[0][c]);
            for (int r = 0; r < rows; r++) {
                negated[r] = -solution.data[0][c][r];
            }
            for (int layer = 1; layer < data.length; layer++) {
                accumulate(data[layer], negated, solution.data[layer][c]);
                divide.accept(solution.data[layer][c]);
            }
        }
        return solution;
    }

    /** For many derivatives, products with the inverse are faster than substitution, and accurate enough. */
    private Consumer<double[]> byInverse(Elimination elimination) {
        double[][] inverse = new Matrix(rows, rows, 1).addDiagonal(1).data[0];
        Stream.of(inverse).forEach(elimination::solve);
        double[] weights = new double[rows];
        return column -> {
            System.arraycopy(column, 0, weights, 0, rows);
            Arrays.fill(column, 0);
            accumulate(inverse, weights, column);
        };
    }

    /** Returns the largest sum of sizes in a column of the square block from one index up to another, in layer 0. */
    public double norm(int from, int to) {
        double norm = 0;
        for (int c = from; c < to; c++) {
            double sum = 0;
            for (int r = from; r < to; r++) {
                sum += Math.abs(data[0][c][r]);
            }
            norm = Math.max(norm, sum);
        }
        return norm;
    }

    /** The earlier name of {@link #flushNegligible()}. */
    public Matrix withoutDust() {
        return flushNegligible();
    }

    /**
     * Sets entries that are negligible beside 1 to zero, since products of them would underflow, which is slow.
     *
     * @since 1.1
     */
    public Matrix flushNegligible() {
        for (double[][] layer : data) {
            for (double[] column : layer) {
                for (int r = 0; r < rows; r++) {
                    column[r] = Math.abs(column[r]) < 1e-100 ? 0 : column[r];
                }
            }
        }
        return this;
    }
}
