package org.lungbench.tables.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.stat.inference.TTest;

/**
 * One-way analysis of variance. With subjects as the groups and their repeats as the values, it gives
 * repeatability.
 */
public record OneWay(List<Sample> groups) {
    public int size() {
        return groups.stream().mapToInt(Sample::size).sum();
    }

    public int freedomWithin() {
        return size() - groups.size();
    }

    public double mean() {
        return groups.stream().mapToDouble(group -> group.size() * group.mean()).sum() / size();
    }

    /** Returns the pooled SD within the groups. */
    public double sdWithin() {
        return Math.sqrt(groups.stream().mapToDouble(Sample::squares).sum() / freedomWithin());
    }

    public double f() {
        double mean = mean();
        double between = groups.stream()
                .mapToDouble(group -> group.size() * Math.pow(group.mean() - mean, 2))
                .sum();
        return groups.size() > 1 && sdWithin() > 0
                ? between / (groups.size() - 1) / Math.pow(sdWithin(), 2)
                : Double.NaN;
    }

    /** For two groups, this is the p of Student's t-test. */
    public double p() {
        return Double.isNaN(f())
                ? Double.NaN
                : f() == 0 ? 1 : new FDistribution(freedomWithin(), groups.size() - 1).cumulativeProbability(1 / f());
    }

    /** Returns the intraclass correlation ICC(1), for groups of any sizes. */
    public double icc() {
        double squares =
                groups.stream().mapToDouble(group -> Math.pow(group.size(), 2)).sum();
        double usual = (size() - squares / size()) / (groups.size() - 1);
        return (f() - 1) / (f() + usual - 1);
    }

    /** Returns half the width of the interval for the difference of the first two means. */
    public double margin() {
        return Sample.quantile(freedomWithin())
                * sdWithin()
                * Math.sqrt(1.0 / groups.get(0).size() + 1.0 / groups.get(1).size());
    }

    /** Returns the p of Welch's test of the first two groups, which allows them different SDs. */
    public double welch() {
        return groups.get(0).sd() + groups.get(1).sd() > 0
                ? new TTest().tTest(groups.get(0).values(), groups.get(1).values())
                : Double.NaN;
    }

    /** Adjusts the p of each of several tests by Holm's method. */
    public static double[] holm(double[] p) {
        int[] order = IntStream.range(0, p.length)
                .filter(k -> !Double.isNaN(p[k]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> p[k]))
                .mapToInt(k -> k)
                .toArray();
        double[] adjusted = p.clone();
        double highest = 0;
        for (int rank = 0; rank < order.length; rank++) {
            highest = Math.max(highest, Math.min(1, (order.length - rank) * p[order[rank]]));
            adjusted[order[rank]] = highest;
        }
        return adjusted;
    }
}
