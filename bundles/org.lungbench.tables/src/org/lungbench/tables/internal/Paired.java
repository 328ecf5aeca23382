package org.lungbench.tables.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.hipparchus.stat.regression.SimpleRegression;

/** Two values of each subject. */
public record Paired(double[] x, double[] y) {
    /** The limits of agreement lie this many SDs from the bias. */
    public static final double LIMIT = 1.96;

    /** Keeps the subjects who have both. */
    public static <T> Paired of(List<T> subjects, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        List<T> both = subjects.stream()
                .filter(each -> Double.isFinite(x.applyAsDouble(each) + y.applyAsDouble(each)))
                .toList();
        return new Paired(
                both.stream().mapToDouble(x).toArray(),
                both.stream().mapToDouble(y).toArray());
    }

    public int size() {
        return x.length;
    }

    /** Returns y − x. */
    public Sample differences() {
        return new Sample(
                IntStream.range(0, size()).mapToDouble(k -> y[k] - x[k]).toArray());
    }

    private boolean varies() {
        return size() > 2 && new Sample(x).sd() > 0 && new Sample(y).sd() > 0;
    }

    public double pearson() {
        return varies() ? new PearsonsCorrelation().correlation(x, y) : Double.NaN;
    }

    public double spearman() {
        return varies() ? new SpearmansCorrelation().correlation(x, y) : Double.NaN;
    }

    /** Returns the p of either correlation, from the t distribution. */
    public double significance(double r) {
        if (!(Math.abs(r) < 1)) {
            return Double.isNaN(r) ? r : 0;
        }
        double t = Math.abs(r) * Math.sqrt((size() - 2) / (1 - r * r));
        return 2 * new TDistribution(size() - 2).cumulativeProbability(-t);
    }

    /** Returns the least-squares slope of y on x. */
    public double slope() {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, size()).forEach(k -> line.addData(x[k], y[k]));
        return line.getSlope();
    }

    /** Returns half the width of the interval of a limit of agreement (Bland and Altman 1986). */
    public double limitMargin() {
        return Math.sqrt(3) * differences().margin();
    }
}
