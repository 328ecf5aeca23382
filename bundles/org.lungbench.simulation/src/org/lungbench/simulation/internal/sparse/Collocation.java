package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.solver.RadauMethod;

/**
 * A {@link RadauMethod} in the complex eigenvectors of its matrix.
 *
 * <p>In that basis the stages of a step of size h part into modes. Each mode is the network at the complex frequency
 * s = eigenvalue / h, with the values at the start of the step as its sources. The eigenvectors are scaled so that a
 * constant keeps its value in every mode. Of two conjugate modes only one is computed.
 *
 * @param times of the stages, as parts of the step
 * @param modes the modes that are computed
 */
record Collocation(double[] times, List<Mode> modes) {

    /**
     * One eigenvalue of the inverse of the method's matrix. The weights hold a complex number for each stage.
     *
     * @param real the real part of the eigenvalue
     * @param imaginary its imaginary part
     * @param fromStages the weights that sum the stages' values to the mode's
     * @param toStages the weights of the mode's value in each stage, of whose product the real part counts
     */
    record Mode(double real, double imaginary, double[] fromStages, double[] toStages) {}

    /** One stage: the backward Euler method. */
    static final Collocation EULER =
            new Collocation(new double[] {1}, List.of(new Mode(1, 0, new double[] {1, 0}, new double[] {1, 0})));

    /** Joins each pair of real modes of a method with an even number of stages into one complex mode. */
    static Collocation of(RadauMethod method) {
        int stages = method.stages();
        List<Mode> modes = new ArrayList<>();
        for (int first = 0; first < stages; first += 2) {
            Complex inverse =
                    new Complex(method.coupling(first, first), method.coupling(first, first + 1)).reciprocal();
            Complex[] rates = new Complex[stages];
            Complex sum = Complex.ZERO;
            for (int i = 0; i < stages; i++) {
                rates[i] = new Complex(method.fromRate(first, i), -method.fromRate(first + 1, i));
                sum = sum.add(rates[i]);
            }
            Mode mode =
                    new Mode(inverse.getReal(), inverse.getImaginary(), new double[2 * stages], new double[2 * stages]);
            for (int i = 0; i < stages; i++) {
                Complex toStage = new Complex(method.toStage(i, first), method.toStage(i, first + 1));
                put(mode.fromStages(), i, rates[i].divide(sum));
                put(mode.toStages(), i, toStage.multiply(sum).multiply(inverse));
            }
            modes.add(mode);
        }
        return new Collocation(Signal.generate(stages, method::node).toArray(), modes);
    }

    private static void put(double[] numbers, int index, Complex value) {
        numbers[2 * index] = value.getReal();
        numbers[2 * index + 1] = value.getImaginary();
    }

    int stages() {
        return times.length;
    }

    /** Returns the weight of a mode in the value at any part of the step, on the polynomial through the stages. */
    double[] weightAt(Mode mode, double part) {
        double[] weight = new double[2];
        for (int stage = 0; stage < times.length; stage++) {
            double lagrange = 1;
            for (int other = 0; other < times.length; other++) {
                lagrange *= other == stage ? 1 : (part - times[other]) / (times[stage] - times[other]);
            }
            weight[0] += lagrange * mode.toStages()[2 * stage];
            weight[1] += lagrange * mode.toStages()[2 * stage + 1];
        }
        return weight;
    }
}
