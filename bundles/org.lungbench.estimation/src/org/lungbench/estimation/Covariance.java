package org.lungbench.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.lungbench.core.recording.Signal;

/**
 * The covariance of the coordinates at a minimum, (JᵀJ)⁻¹ of Jabłoński and Mroczka 2007, eq. 6. It comes from the
 * singular values of J with its columns scaled to one length, since forming JᵀJ would square its condition.
 *
 * @since 1.0
 */
public final class Covariance {
    /** A singular value below this is rounding: the data say nothing along it. */
    private static final double NOTHING = 1e-6;

    private final double[][] matrix;
    private final boolean[] unbounded;
    private final int rank;

    /** Computes it for residuals of unit noise, with no priors. */
    public static Covariance of(List<Signal> jacobian) {
        return of(jacobian, Signal.generate(jacobian.size(), k -> Double.POSITIVE_INFINITY));
    }

    /** Computes it for residuals of unit noise, with the SD of a prior, or infinity, for each variable. */
    public static Covariance of(List<Signal> jacobian, Signal priorSd) {
        return new Covariance(jacobian, priorSd);
    }

    private Covariance(List<Signal> jacobian, Signal priorSd) {
        int size = jacobian.size();
        double[] lengths = new double[size];
        double[][] columns = new double[size][];
        for (int k = 0; k < size; k++) {
            Signal column = jacobian.get(k);
            columns[k] = Arrays.copyOf(column.toArray(), column.size() + size);
            columns[k][column.size() + k] = 1 / priorSd.get(k);
            lengths[k] = Math.sqrt(column.dot(column) + Math.pow(priorSd.get(k), -2)) + Double.MIN_NORMAL;
            for (int i = 0; i < columns[k].length; i++) {
                columns[k][i] /= lengths[k];
            }
        }
        SingularValueDecomposition svd =
                new SingularValueDecomposition(new Array2DRowRealMatrix(triangle(columns), false));
        double[] values = svd.getSingularValues();

        matrix = new double[size][size];
        unbounded = new boolean[size];
        for (int s = 0; s < size; s++) {
            double square = Math.pow(Math.max(values[s], NOTHING), 2);
            double[] direction = svd.getV().getColumn(s);
            for (int k = 0; k < size; k++) {
                unbounded[k] |= values[s] < NOTHING && Math.abs(direction[k]) > 0.01;
                for (int j = 0; j < size; j++) {
                    matrix[k][j] += direction[k] * direction[j] / square / lengths[k] / lengths[j];
                }
            }
        }
        rank = (int) Arrays.stream(values).filter(value -> value >= NOTHING).count();
    }

    /** The R of a QR decomposition by modified Gram–Schmidt, which has the same singular values and is small. */
    private static double[][] triangle(double[][] columns) {
        double[][] triangle = new double[columns.length][columns.length];
        for (int k = 0; k < columns.length; k++) {
            double[] lead = columns[k];
            double square = dot(lead, lead);
            triangle[k][k] = Math.sqrt(square);
            for (int j = k + 1; square > 0 && j < columns.length; j++) {
                double[] other = columns[j];
                double share = dot(lead, other) / square;
                triangle[k][j] = share * triangle[k][k];
                for (int i = 0; i < lead.length; i++) {
                    other[i] -= share * lead[i];
                }
            }
        }
        return triangle;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /**
     * Returns the SD of a coordinate, which for a logarithm is the relative SD. It is infinite if the data say nothing.
     */
    public double sd(int variable) {
        return unbounded[variable] ? Double.POSITIVE_INFINITY : Math.sqrt(matrix[variable][variable]);
    }

    /**
     * Returns the number of independent directions about which the data say something.
     *
     * @since 1.2
     */
    public int rank() {
        return rank;
    }

    /** Returns the correlation of two coordinates. */
    public double correlation(int one, int other) {
        return matrix[one][other] / Math.sqrt(matrix[one][one]) / Math.sqrt(matrix[other][other]);
    }

    /** Returns the product of the covariance with a vector. */
    public double[] times(double[] vector) {
        return Stream.of(matrix).mapToDouble(row -> dot(row, vector)).toArray();
    }

    /** Returns the SD of a quantity with the given slopes against the coordinates. */
    public double sd(double[] slopes) {
        return Math.sqrt(dot(slopes, times(slopes)));
    }
}
