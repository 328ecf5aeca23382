package org.lungbench.lungs.internal.elements;

import org.lungbench.core.units.Unit;

/**
 * Lambert's 1982 law for the area of an airway, as a part α of its largest, against transmural pressure:
 * α = α0·(1 − P/P1)^−n1 below zero, and α = 1 − (1 − α0)·(1 − P/P2)^−n2 above.
 *
 * @param rest α0, the area at zero pressure
 * @param slope α0′ in 1/Pa
 * @param below n1
 * @param above n2
 */
public record TubeLaw(double rest, double slope, double below, double above) {
    /** The last generation that the law covers. */
    public static final int LAST = 16;

    private static final double CM_H2O = Unit.of("cmH2O").toBase(1);
    private static final double[] REST = {
        .882, .882, .686, .546, .450, .370, .310, .255, .213, .184, .153, .125, .100, .075, .057, .045, .039
    };
    private static final double[] SLOPE = {
        .011, .011, .051, .080, .100, .125, .142, .159, .174, .184, .194, .206, .218, .226, .233, .239, .243
    };
    private static final double[] BELOW = {.5, .5, .6, .6, .7, .8, .9, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    private static final double[] ABOVE = {10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 9, 8, 8, 8, 7, 7};

    public static TubeLaw of(int generation) {
        return new TubeLaw(REST[generation], SLOPE[generation] / CM_H2O, BELOW[generation], ABOVE[generation]);
    }

    /** The base of the power on either side, which is 1 at zero pressure and grows away from it. */
    private double stretch(double pressure) {
        return 1 + Math.abs(pressure) / scale(pressure);
    }

    private double scale(double pressure) {
        return (pressure <= 0 ? rest * below : (1 - rest) * above) / slope;
    }

    public double area(double pressure) {
        return pressure <= 0
                ? rest * Math.pow(stretch(pressure), -below)
                : 1 - (1 - rest) * Math.pow(stretch(pressure), -above);
    }

    /** Returns dα/dP in 1/Pa. */
    public double distensibility(double pressure) {
        return slope * Math.pow(stretch(pressure), -1 - (pressure <= 0 ? below : above));
    }

    /** Returns the integral of α² from zero to a pressure, in Pa. */
    double conductanceIntegral(double pressure) {
        double stretch = stretch(pressure);
        if (pressure <= 0) {
            return -rest * rest * scale(pressure) * powerIntegral(stretch, 2 * below);
        }
        double lack = 1 - rest;
        return pressure
                - scale(pressure)
                        * lack
                        * (2 * powerIntegral(stretch, above) - lack * powerIntegral(stretch, 2 * above));
    }

    /** The integral of w^−n from 1. */
    private static double powerIntegral(double upTo, double n) {
        return n == 1 ? Math.log(upTo) : Math.expm1((1 - n) * Math.log(upTo)) / (1 - n);
    }
}
