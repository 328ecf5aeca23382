package org.lungbench.lungs.internal.models;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lungbench.core.units.Unit;
import org.lungbench.lungs.internal.elements.TubeLaw;

/**
 * All the airways of one generation of a symmetric tree, as one segment: Jabłoński and Mroczka 2009, eqs. 2 to 8.
 *
 * @param resistance Poiseuille's, in Pa·s/L
 * @param inertance in Pa·s²/L
 * @param wallCompliance in L/Pa, and zero past generation 16
 * @param volume in L
 */
record Generation(double resistance, double inertance, double wallCompliance, double volume) {
    static final int COUNT = 24;

    /** Weibel's model A, in cm. */
    private static final double[] DIAMETER = {
        1.8, 1.22, .83, .56, .45, .35, .28, .23, .186, .154, .13, .109, .095, .082, .074, .066, .06, .054, .05, .047,
        .045, .043, .041, .041
    };

    private static final double[] LENGTH = {
        12, 4.76, 1.9, .76, 1.27, 1.07, .9, .76, .64, .54, .46, .39, .33, .27, .23, .2, .165, .141, .117, .099, .083,
        .07, .059, .05
    };
    /** Of air at 37 °C, in Pa·s and kg/m³. */
    private static final double VISCOSITY = 18.88e-6;

    private static final double DENSITY = 1.14;
    /** Weibel's areas times this give the paper's tracheal inertance. */
    private static final double AREA_FACTOR = 0.784;
    /** The tube law's compliance at 5 cmH2O times this puts the resonances near the paper's. */
    private static final double WALL_FACTOR = 1.7;

    private static final double DISTENDING = Unit.of("cmH2O").toBase(5);
    private static final double LITRES = 1000;

    private static final List<Generation> NORMAL =
            IntStream.range(0, COUNT).mapToObj(index -> of(index, 1)).toList();

    /** Computes a generation whose diameter is a part of the normal one. */
    static Generation of(int index, double calibre) {
        double area = AREA_FACTOR * Math.PI / 4 * Math.pow(calibre * DIAMETER[index] / 100, 2);
        double length = LENGTH[index] / 100;
        double count = Math.scalb(1.0, index);
        double volume = count * area * length * LITRES;
        double wall = index > TubeLaw.LAST
                ? 0
                : WALL_FACTOR
                        * volume
                        * TubeLaw.of(index).distensibility(DISTENDING)
                        / TubeLaw.of(index).area(DISTENDING);
        return new Generation(
                8 * Math.PI * VISCOSITY * length / (area * area * count * LITRES),
                DENSITY * length / (area * count * LITRES),
                wall,
                volume);
    }

    /**
     * Computes one airway that serves a part of the lung. Its size lies between those of the two generations of the
     * symmetric tree whose airways serve a little more and a little less.
     */
    static Generation airway(double served, double calibre) {
        double index = Math.min(COUNT - 1, equivalent(served));
        int above = Math.min(COUNT - 2, (int) index);
        Generation one = NORMAL.get(above);
        Generation next = NORMAL.get(above + 1);
        double part = index - above;
        double share = Math.pow(2, -index);
        double area = calibre * calibre;
        return new Generation(
                between(one.resistance, next.resistance, part) / (share * area * area),
                between(one.inertance, next.inertance, part) / (share * area),
                between(one.wallCompliance, next.wallCompliance, part) * share * area,
                between(one.volume, next.volume, part) * share * area);
    }

    /**
     * Computes all the airways beyond one that serves a part of the lung as one segment, given each generation's
     * calibre.
     */
    static Generation beyond(double served, IntToDoubleFunction calibre) {
        double index = Math.min(COUNT - 2, equivalent(served));
        double[] sums = new double[4];
        for (int k = (int) index + 1; k < COUNT; k++) {
            Generation normal = NORMAL.get(k);
            double part = Math.min(1, k - index);
            double area = Math.pow(calibre.applyAsDouble(k), 2);
            sums[0] += part * normal.resistance / (served * area * area);
            sums[1] += part * normal.inertance / (served * area);
            sums[2] += part * normal.wallCompliance * served * area;
            sums[3] += part * normal.volume * served * area;
        }
        return new Generation(sums[0], sums[1], sums[2], sums[3]);
    }

    /** Returns the generation of a symmetric tree, with a fraction, in which an airway serves a part of the lung. */
    private static double equivalent(double served) {
        return -Math.log(served) / Math.log(2);
    }

    private static double between(double one, double other, double part) {
        return one + part * (other - one);
    }

    /** Returns Reynolds's number at 1 L/s, if this is a single airway. */
    double reynolds() {
        // Volume over inertance is the square of the area over the density.
        double area = Math.sqrt(DENSITY * volume / inertance) / LITRES;
        return 2 * DENSITY / (VISCOSITY * Math.sqrt(Math.PI * area) * LITRES);
    }
}
