package org.lungbench.interrupter.internal.rint;

import java.util.Locale;

/** The published ways of reading the pressure step, with the times in s that each uses by default. */
enum Algorithm {
    LINEAR(0.030, 0.070, 0.015),
    ROCC(0.030, 0.075, 0.015),
    VENTILATED(0.030, 0.070, 0.020),
    CURVILINEAR(0.030, 0.150, 0),
    END_OSCILLATION(Double.NaN, Double.NaN, Double.NaN),
    END_INTERRUPTION(Double.NaN, Double.NaN, Double.NaN),
    OPENING(Double.NaN, Double.NaN, Double.NaN);

    private final double first;
    private final double second;
    private final double backTo;

    Algorithm(double first, double second, double backTo) {
        this.first = first;
        this.second = second;
        this.backTo = backTo;
    }

    static Algorithm of(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    double first() {
        return first;
    }

    double second() {
        return second;
    }

    double backTo() {
        return backTo;
    }
}
