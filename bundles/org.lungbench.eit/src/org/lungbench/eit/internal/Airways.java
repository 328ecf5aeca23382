package org.lungbench.eit.internal;

import org.lungbench.core.result.Range;
import org.lungbench.core.result.Row;

/**
 * The resistance of the airways, with an error that is a factor and includes that of the model.
 *
 * @param resistance in Pa·s/L, or NaN where the data do not support it
 * @param spread the SD of its logarithm
 * @param relaxation the resistance that the fitted lung has as stress relaxation of its tissue, in Pa·s/L
 */
record Airways(double resistance, double spread, double relaxation) {

    static final Airways NONE = new Airways(Double.NaN, Double.NaN, Double.NaN);

    /** 95 % of a normal distribution lies within this many SDs. */
    private static final double SDS_OF_95 = 1.96;

    /** Beyond this spread the interval spans a factor of four, and says less than Rint does. */
    private static final double WIDEST = 0.35;

    /** Returns this, or none if it is too uncertain or more than the total. */
    Airways supportedBy(double rint) {
        return spread < WIDEST && resistance > 0 && resistance < rint ? this : NONE;
    }

    /**
     * At the mouth, narrow small airways behind compliant large ones look exactly like stress relaxation (Similowski
     * and Bates 1991). Tells whether the relaxation, if it were airway, would carry the truth past the plain interval.
     */
    boolean mayHideSmallAirways() {
        return resistance + relaxation > resistance * factor();
    }

    /** The ends of the interval lie this factor from the estimate. */
    private double factor() {
        return Math.exp(SDS_OF_95 * spread);
    }

    Row.Builder addTo(Row.Builder row, double rint, double rintSd) {
        double sd = resistance * spread;
        return row.number("airway_resistance", Range.RESISTANCE, resistance)
                .number("airway_low", Range.RESISTANCE, resistance / factor())
                .number(
                        "airway_high",
                        Range.RESISTANCE,
                        (resistance + (mayHideSmallAirways() ? relaxation : 0)) * factor())
                .number("airway_sd", Range.RESISTANCE, sd)
                .number("tissue_resistance", Range.RESISTANCE, rint - resistance)
                .number("tissue_sd", Range.RESISTANCE, Math.hypot(sd, rintSd))
                .number("rint", Range.RESISTANCE, rint);
    }
}
