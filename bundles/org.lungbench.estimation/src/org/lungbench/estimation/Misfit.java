package org.lungbench.estimation;

import org.lungbench.core.recording.Signal;

/**
 * Whether residuals are just the noise, and by how much the formal SDs must grow if they are not.
 *
 * @param reducedChiSquare the mean square of the residuals over their degrees of freedom
 * @param tooLarge whether noise would give that less than once in 10 000 fits, and it is over 1.2
 * @param patterned whether neighbouring residuals resemble each other as noise would hardly ever make them
 * @param inflation the factor on the SDs for the size of the residuals and for their being fewer than they seem
 * @since 1.0
 */
public record Misfit(double reducedChiSquare, boolean tooLarge, boolean patterned, double inflation) {
    /** The normal quantile for one in 10 000. */
    private static final double RARE = 3.72;

    /** Judges the weighted residuals of a fit, in their order of time or frequency. */
    public static Misfit of(Signal residuals, int variables) {
        int count = residuals.size();
        double squares = residuals.dot(residuals);
        double freedom = Math.max(1, count - variables);
        double reduced = squares / freedom;
        // Wilson and Hilferty: the cube root of a reduced chi-square is nearly normal.
        double spread = 2 / (9 * freedom);
        boolean tooLarge = reduced > 1.2 && (Math.cbrt(reduced) - 1 + spread) / Math.sqrt(spread) > RARE;
        double length = 1;
        double first = 0;
        for (int lag = 1; lag < Math.min(count / 4, 2000) && squares > 0; lag++) {
            double likeness = residuals.slice(0, count - lag).dot(residuals.slice(lag, count)) / squares;
            first = lag == 1 ? likeness : first;
            if (likeness < 2 / Math.sqrt(count)) {
                break;
            }
            length += 2 * likeness;
        }
        boolean patterned = first > Math.max(0.1, RARE / Math.sqrt(count)) && reduced > 0.25;
        return new Misfit(
                reduced, tooLarge, patterned, tooLarge || patterned ? Math.sqrt(Math.max(1, reduced * length)) : 1);
    }

    /** Tells whether the model describes the data. */
    public boolean isNoise() {
        return !tooLarge && !patterned;
    }
}
