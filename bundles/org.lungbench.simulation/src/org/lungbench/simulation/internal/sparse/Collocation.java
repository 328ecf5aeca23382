package org.lungbench.simulation.internal.sparse;

import java.util.List;

/**
 * An implicit Runge-Kutta method of the Radau IIA family, in the eigenvectors of its matrix: Hairer and Wanner 1996,
 * sections IV.5 and IV.8.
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

    /** Four stages, of order 7. Its eigenvalues are the poles of the (3, 4) Padé approximation of the exponential. */
    static final Collocation RADAU = new Collocation(
            new double[] {0.08858795951270404, 0.4094668644407346, 0.7876594617608471, 1},
            List.of(
                    new Mode(
                            3.2128068968715473,
                            4.773087433276643,
                            new double[] {
                                0.7625868523686699,
                                0.501793523141103,
                                0.47260973491534586,
                                -0.5280696651887153,
                                -0.3351834310435661,
                                -0.006195484579114022,
                                0.0999868437595517,
                                0.03247162662672707
                            },
                            new double[] {
                                0.16650508307919037,
                                -0.4290953554213119,
                                0.10568232096933261,
                                1.1490159598356249,
                                -2.8740558213046703,
                                -1.0504243823286443,
                                -1.402754270754081,
                                -5.679732241784509
                            }),
                    new Mode(
                            4.787193103128457,
                            1.5674764168951973,
                            new double[] {
                                0.7245248471939773,
                                0.14484449633077012,
                                0.23428181020388855,
                                -0.12749130453829857,
                                0.05954753330046295,
                                0.02377896754959196,
                                -0.018354190698328166,
                                -0.04113215934206327
                            },
                            new double[] {
                                0.8334949169208091,
                                -0.3715734230522746,
                                0.8943176790306675,
                                1.0492532713376264,
                                3.8740558213046707,
                                7.885896255558888,
                                2.4027542707540825,
                                24.31011290165849
                            })));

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
