package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.List;

/**
 * The slopes of a network's laws at one state, and the factors of its matrix in each mode of one step. The neighbours
 * of the network share them, because Newton's method needs only an approximate matrix.
 */
final class Linearisation {

    /** A law that hardly depends on its flow is taken to have this resistance, in Pa·s/L. */
    static final double LEAST_RESISTANCE = 1e-9;

    /** Steps that differ by this part, as equal ones do by rounding, share their factors. */
    private static final double SAME_SIZE = 1e-10;

    private final Layout layout;
    private final List<NodalMatrix> matrices = new ArrayList<>();

    /**
     * For each law, the change in its flow that a unit of its drop, of its residual and of its sensed pressure brings.
     */
    private final double[] gains;

    private Collocation method = Collocation.EULER;
    private double size = Double.NaN;

    Linearisation(Layout layout) {
        this.layout = layout;
        gains = new double[3 * layout.count(Layout.Group.LAW)];
    }

    /** Takes the slopes of one law's residual against its drop, its flow and its sensed pressure. */
    void setSlopes(int b, double[] slopes) {
        double least = LEAST_RESISTANCE * Math.abs(slopes[0]);
        double againstFlow = Math.abs(slopes[1]) >= least ? slopes[1] : -Math.copySign(least, slopes[0]);
        int at = 3 * (b - layout.first(Layout.Group.LAW));
        gains[at] = -slopes[0] / againstFlow;
        gains[at + 1] = -1 / againstFlow;
        gains[at + 2] = -slopes[2] / againstFlow;
    }

    double[] gains() {
        return gains;
    }

    NodalMatrix matrix(int mode) {
        return matrices.get(mode);
    }

    boolean isPrepared(Collocation stepMethod, double stepSize) {
        return stepMethod == method && Math.abs(stepSize - size) <= SAME_SIZE * size;
    }

    void forget() {
        size = Double.NaN;
    }

    /** Factorises for a step, with the slopes that were taken last. */
    void prepare(Member member, Collocation stepMethod, double stepSize) {

        method = stepMethod;
        size = stepSize;
        for (int m = 0; m < method.modes().size(); m++) {
            if (m == matrices.size()) {
                matrices.add(layout.newMatrix());
            }
            NodalMatrix matrix = matrices.get(m);
            Collocation.Mode mode = method.modes().get(m);
            fillLinear(matrix, member, mode.real() / size, mode.imaginary() / size);
            for (int b = layout.first(Layout.Group.LAW); b < layout.end(Layout.Group.LAW); b++) {
                addLaw(matrix, b);
            }
            matrix.factorise();
        }
    }

    /** Fills a matrix with the resistances, compliances and inertances at a complex frequency in 1/s. */
    void fillLinear(NodalMatrix matrix, Member member, double real, double imaginary) {
        matrix.clear();
        double square = real * real + imaginary * imaginary;
        addGroup(matrix, member, Layout.Group.RESISTANCE, 1, 0);
        addGroup(matrix, member, Layout.Group.COMPLIANCE, real, imaginary);
        addGroup(matrix, member, Layout.Group.INERTANCE, real / square, -imaginary / square);
    }

    private void addGroup(NodalMatrix matrix, Member member, Layout.Group group, double real, double imaginary) {
        double[] coefficients = member.coefficients();
        for (int b = layout.first(group), end = layout.end(group); b < end; b++) {
            connect(matrix, b, real * coefficients[b], imaginary * coefficients[b]);
        }
    }

    void connect(NodalMatrix matrix, int b, double real, double imaginary) {
        matrix.connect(layout.unknown(layout.from()[b]), layout.unknown(layout.to()[b]), real, imaginary);
    }

    /** Adds a law with the slopes that were taken last. */
    void addLaw(NodalMatrix matrix, int b) {
        int k = b - layout.first(Layout.Group.LAW);
        connect(matrix, b, gains[3 * k], 0);
        if (gains[3 * k + 2] != 0) {
            matrix.control(
                    layout.unknown(layout.from()[b]),
                    layout.unknown(layout.to()[b]),
                    layout.unknown(layout.sensed()[2 * k]),
                    layout.unknown(layout.sensed()[2 * k + 1]),
                    gains[3 * k + 2]);
        }
    }
}
