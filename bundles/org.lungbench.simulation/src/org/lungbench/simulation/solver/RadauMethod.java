package org.lungbench.simulation.solver;

import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A Radau IIA method, whose s stages give it the order 2s − 1: Hairer and Wanner 1996, sections IV.5 and IV.8.
 *
 * <p>Its matrix is kept as T·D·T⁻¹, where D has a block of one row for its real eigenvalue, and a block of two rows for
 * each pair of complex ones. In the basis T the stages become modes, and each block of modes can be solved alone.
 *
 * @since 1.2
 */
public final class RadauMethod {

    /** Of order 5. */
    public static final RadauMethod THREE_STAGES = new RadauMethod(0.1550510257216822, 0.6449489742783178, 1);

    /** Of order 7. */
    public static final RadauMethod FOUR_STAGES =
            new RadauMethod(0.08858795951270404, 0.4094668644407346, 0.7876594617608471, 1);

    /** Of order 9. */
    public static final RadauMethod FIVE_STAGES =
            new RadauMethod(0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1);

    private final double[] nodes;
    private final double[][] blocks;
    private final double[][] toStages;
    private final double[][] fromRates;

    /** The nodes are the roots of the difference of the Legendre polynomials of degrees s and s − 1, on [0, 1]. */
    private RadauMethod(double... nodes) {
        this.nodes = nodes;
        RealMatrix weights = weights(nodes);
        EigenDecompositionNonSymmetric eigen = new EigenDecompositionNonSymmetric(weights, Math.ulp(1.0));
        blocks = eigen.getD().getData();
        toStages = eigen.getV().getData();
        fromRates = MatrixUtils.inverse(eigen.getV()).multiply(weights).getData();
    }

    /** Row i of the method's matrix integrates any polynomial through the nodes from 0 to node i. */
    private static RealMatrix weights(double[] nodes) {
        RealMatrix powers = MatrixUtils.createRealMatrix(nodes.length, nodes.length);
        RealMatrix integrals = powers.copy();
        for (int i = 0; i < nodes.length; i++) {
            for (int k = 0; k < nodes.length; k++) {
                powers.setEntry(i, k, Math.pow(nodes[i], k));
                integrals.setEntry(i, k, Math.pow(nodes[i], k + 1) / (k + 1));
            }
        }
        return integrals.multiply(MatrixUtils.inverse(powers));
    }

    /** Returns the number of stages. */
    public int stages() {
        return nodes.length;
    }

    /** Returns the time of a stage as a part of the step. */
    public double node(int stage) {
        return nodes[stage];
    }

    /** Returns the number of modes in the block that starts at a mode. */
    public int blockSize(int first) {
        return first + 1 < nodes.length && blocks[first][first + 1] != 0 ? 2 : 1;
    }

    /** Returns an entry of D. */
    public double coupling(int mode, int other) {
        return blocks[mode][other];
    }

    /** Returns an entry of D·T⁻¹, which is the weight of a stage's rates in a mode. */
    public double fromRate(int mode, int stage) {
        return fromRates[mode][stage];
    }

    /** Returns an entry of T, which is the weight of a mode in a stage. */
    public double toStage(int stage, int mode) {
        return toStages[stage][mode];
    }
}
