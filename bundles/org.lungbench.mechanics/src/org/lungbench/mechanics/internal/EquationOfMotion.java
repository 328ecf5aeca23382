package org.lungbench.mechanics.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.lungbench.core.recording.Signal;

/**
 * The least-squares fit of P = P0 + E·V + R·Q + K2·Q·|Q| to one breath.
 *
 * @param baseline P0, the pressure at rest at the breath's starting volume, in Pa
 * @param elastance E in Pa/L
 * @param linear R in Pa·s/L
 * @param quadratic K2 in Pa·s²/L², which is 0 unless it was fitted
 * @param resistance the single resistance that would dissipate the same energy over the breath
 * @param rSquared the part of the pressure's variance that is explained
 * @param rms the RMS residual in Pa
 */
record EquationOfMotion(
        double baseline,
        double elastance,
        double linear,
        double quadratic,
        double resistance,
        double rSquared,
        double rms) {
    /** Fits the equation, unless samples are missing or cannot tell its terms apart. */
    static Optional<EquationOfMotion> fit(Signal pressure, Signal flow, Signal volume, boolean flowDependent) {
        int terms = flowDependent ? 3 : 2;
        int size = flow.size();
        Signal squared = flowDependent ? flow.map(q -> q * Math.abs(q)) : flow;
        Signal[] columns =
                flowDependent ? new Signal[] {volume, flow, squared, pressure} : new Signal[] {volume, flow, pressure};
        double[] means =
                Stream.of(columns).mapToDouble(column -> column.mean(0, size)).toArray();
        double[][] products = new double[terms + 1][terms + 1];
        for (int a = 0; a <= terms; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int i = 0; i < size; i++) {
                    sum += (columns[a].get(i) - means[a]) * (columns[b].get(i) - means[b]);
                }
                products[a][b] = sum;
                products[b][a] = sum;
            }
        }
        // As correlations, the normal equations are well scaled, and a small pivot means what it says.
        RealMatrix correlations = MatrixUtils.createRealMatrix(terms, terms);
        RealVector withPressure = new ArrayRealVector(terms);
        for (int a = 0; a < terms; a++) {
            withPressure.setEntry(a, products[a][terms] / Math.sqrt(products[a][a] * products[terms][terms]));
            for (int b = 0; b < terms; b++) {
                correlations.setEntry(a, b, products[a][b] / Math.sqrt(products[a][a] * products[b][b]));
            }
        }
        DecompositionSolver solver = new LUDecomposition(correlations, 1e-6).getSolver();
        if (size < 3 * terms || withPressure.isNaN() || !solver.isNonSingular()) {
            return Optional.empty();
        }
        RealVector weights = solver.solve(withPressure);
        double[] slopes = new double[3];
        double baseline = means[terms];
        for (int a = 0; a < terms; a++) {
            slopes[a] = weights.getEntry(a) * Math.sqrt(products[terms][terms] / products[a][a]);
            baseline -= slopes[a] * means[a];
        }
        double rSquared = Math.min(1, weights.dotProduct(withPressure));
        double effectiveFlow = flowDependent ? products[2][1] / products[1][1] : 0;
        return Optional.of(new EquationOfMotion(
                baseline,
                slopes[0],
                slopes[1],
                slopes[2],
                slopes[1] + slopes[2] * effectiveFlow,
                rSquared,
                Math.sqrt((1 - rSquared) * products[terms][terms] / size)));
    }

    double pressure(double flow, double volume) {
        return baseline + elastance * volume + (linear + quadratic * Math.abs(flow)) * flow;
    }
}
