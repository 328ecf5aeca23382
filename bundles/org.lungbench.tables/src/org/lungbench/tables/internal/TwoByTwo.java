package org.lungbench.tables.internal;

import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.HypergeometricDistribution;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * The counts of a two-by-two table. In the agreement of a test with a reference, the first word is the test's verdict
 * and the second the reference's.
 */
public record TwoByTwo(long yesYes, long yesNo, long noYes, long noNo) {
    /** Intervals are of 95 %. */
    private static final double Z = 1.959964;

    /** Tables that are as likely as the one seen, to within rounding, count as equally extreme. */
    private static final double ROUNDING = 1e-7;

    /** A value with its interval. */
    public record Estimate(double value, double lower, double upper) {
        /** Returns a proportion with Wilson's interval. */
        static Estimate proportion(long part, long all) {
            double share = (double) part / all;
            double centre = (part + Z * Z / 2) / (all + Z * Z);
            double margin = Z * Math.sqrt(all * share * (1 - share) + Z * Z / 4) / (all + Z * Z);
            return new Estimate(share, Math.max(0, centre - margin), Math.min(1, centre + margin));
        }

        Row.Builder addTo(Row.Builder row, String name, Unit unit) {
            return row.number(name, unit, value)
                    .number(name + "_lower", unit, lower)
                    .number(name + "_upper", unit, upper);
        }
    }

    long size() {
        return yesYes + yesNo + noYes + noNo;
    }

    public Estimate sensitivity() {
        return Estimate.proportion(yesYes, yesYes + noYes);
    }

    public Estimate specificity() {
        return Estimate.proportion(noNo, noNo + yesNo);
    }

    /**
     * Returns Cohen's kappa, with his approximate interval. That has no width at full agreement, and is then left out.
     */
    public Estimate kappa() {
        double size = size();
        double observed = (yesYes + noNo) / size;
        double chance = ((yesYes + yesNo) * (yesYes + noYes) + (noNo + noYes) * (noNo + yesNo)) / (size * size);
        double kappa = (observed - chance) / (1 - chance);
        double margin = observed > 0 && observed < 1
                ? Z * Math.sqrt(observed * (1 - observed) / size) / (1 - chance)
                : Double.NaN;
        return new Estimate(kappa, Math.max(-1, kappa - margin), Math.min(1, kappa + margin));
    }

    /** Returns the two-sided p of Fisher's exact test. */
    public double fisher() {
        if (yesYes + yesNo == 0 || noYes + noNo == 0) {
            return Double.NaN;
        }
        HypergeometricDistribution all =
                new HypergeometricDistribution((int) size(), (int) (yesYes + noYes), (int) (yesYes + yesNo));
        double seen = all.probability((int) yesYes);
        return Math.min(
                1,
                IntStream.rangeClosed(all.getSupportLowerBound(), all.getSupportUpperBound())
                        .mapToDouble(all::probability)
                        .filter(each -> each <= seen * (1 + ROUNDING))
                        .sum());
    }
}
