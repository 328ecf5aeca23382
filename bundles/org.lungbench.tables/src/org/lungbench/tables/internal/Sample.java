package org.lungbench.tables.internal;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.TTest;
import org.hipparchus.stat.inference.WilcoxonSignedRankTest;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.hipparchus.stat.ranking.TiesStrategy;

/** Independent values. SDs divide by n − 1, tests are two-sided, and intervals are of 95 %. */
public record Sample(double[] values) {
    public static Sample of(DoubleStream values) {
        return new Sample(values.filter(Double::isFinite).toArray());
    }

    public int size() {
        return values.length;
    }

    public double mean() {
        return StatUtils.mean(values);
    }

    public double sd() {
        return size() < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
    }

    public double min() {
        return StatUtils.min(values);
    }

    public double max() {
        return StatUtils.max(values);
    }

    double squares() {
        return size() < 2 ? 0 : (size() - 1) * StatUtils.variance(values);
    }

    /** Returns half the width of the mean's interval. */
    public double margin() {
        return quantile(size() - 1) * sd() / Math.sqrt(size());
    }

    /** Returns the p of a t-test against zero. */
    public double againstZero() {
        return sd() > 0 ? new TTest().tTest(0, values) : Double.NaN;
    }

    static double quantile(int freedom) {
        return freedom < 1 ? Double.NaN : new TDistribution(freedom).inverseCumulativeProbability(0.975);
    }

    /**
     * Returns the p of Wilcoxon's signed-rank test against zero. It is exact for up to 20 values without ties, and
     * otherwise normal. Zeros are dropped.
     */
    public double signedRank() {
        double[] kept = DoubleStream.of(values).filter(value -> value != 0).toArray();
        if (kept.length < 2) {
            return Double.NaN;
        }
        double[] ranks = new NaturalRanking(TiesStrategy.AVERAGE)
                .rank(DoubleStream.of(kept).map(Math::abs).toArray());
        double excess = IntStream.range(0, kept.length)
                .mapToDouble(k -> Math.signum(kept[k]) * ranks[k])
                .sum();
        if (kept.length > 20 || DoubleStream.of(ranks).distinct().count() < kept.length) {
            return 2
                    * new NormalDistribution()
                            .cumulativeProbability(-Math.abs(excess) / Math.sqrt(StatUtils.sumSq(ranks)));
        }
        return Math.min(1, new WilcoxonSignedRankTest().wilcoxonSignedRankTest(new double[kept.length], kept, true));
    }
}
