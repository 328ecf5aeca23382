package org.lungbench.oscillometry.internal.indices;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.lungbench.oscillometry.internal.spectrum.Line;

/**
 * The clinical indices of a spectrum. None is extrapolated beyond the band. Between two lines, resistance is
 * interpolated linearly, and reactance as a·f − b/f, which is exact for one inertance and one compliance.
 */
public record Indices(List<Line> lines) {
    /** Most indices, the artefacts and the phases of the breath are read at this frequency, in Hz. */
    public static final double MAIN_TONE = 5;

    /** Lines further apart than this ratio say too little about the resistance between them. */
    private static final double WIDEST = 2.5;

    /** The reactance follows its curve more closely, so it can be read between the first two lines of impulses. */
    private static final double WIDEST_FOR_REACTANCE = 3.1;

    /** AX begins at the first of these frequencies that the tones reach. */
    private static final double[] AREA_STARTS = {5, 7};

    /** The reactance between two lines. */
    private record Curve(double from, double to, double a, double b) {
        static Curve between(Line one, Line two) {
            double a = (two.reactance() * two.hertz() - one.reactance() * one.hertz())
                    / (two.hertz() * two.hertz() - one.hertz() * one.hertz());
            return new Curve(one.hertz(), two.hertz(), a, one.hertz() * (a * one.hertz() - one.reactance()));
        }

        double at(double hertz) {
            return a * hertz - b / hertz;
        }

        double integral(double low, double high) {
            return high <= low ? 0 : a * (high * high - low * low) / 2 - b * Math.log(high / low);
        }
    }

    public double resistance(double hertz) {
        return at(hertz, WIDEST, Line::resistance, (one, two) -> {
            double rise = two.resistance() - one.resistance();
            return one.resistance() + rise * (hertz - one.hertz()) / (two.hertz() - one.hertz());
        });
    }

    public double reactance(double hertz) {
        return at(
                hertz,
                WIDEST_FOR_REACTANCE,
                Line::reactance,
                (one, two) -> Curve.between(one, two).at(hertz));
    }

    private double at(
            double hertz, double widest, ToDoubleFunction<Line> measured, ToDoubleBiFunction<Line, Line> between) {
        for (Line line : lines) {
            if (Math.abs(line.hertz() / hertz - 1) < Line.SAME) {
                return measured.applyAsDouble(line);
            }
        }
        for (int k = 1; k < lines.size(); k++) {
            Line one = lines.get(k - 1);
            Line two = lines.get(k);
            if (one.hertz() < hertz && hertz < two.hertz() && two.hertz() < widest * one.hertz()) {
                return between.applyAsDouble(one, two);
            }
        }
        return Double.NaN;
    }

    private List<Curve> curves() {
        return IntStream.range(1, lines.size())
                .mapToObj(k -> Curve.between(lines.get(k - 1), lines.get(k)))
                .toList();
    }

    /** Returns where the reactance first rises through zero. */
    double resonance() {
        return curves().stream()
                .filter(curve -> curve.at(curve.from()) < 0 && curve.at(curve.to()) >= 0)
                .mapToDouble(curve -> Math.sqrt(curve.b() / curve.a()))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns the frequency at which AX begins. */
    double areaStart() {
        return DoubleStream.of(AREA_STARTS)
                .filter(hertz -> !Double.isNaN(reactance(hertz)))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns AX: the area of negative reactance up to the resonance, in Pa/L. */
    double reactanceArea() {
        double resonance = resonance();
        double start = areaStart();
        double area = 0;
        for (Curve curve : curves()) {
            area -= curve.integral(Math.max(start, curve.from()), Math.min(resonance, curve.to()));
        }
        return Double.isNaN(resonance + start) ? Double.NaN : area;
    }

    /** Returns the E of X = ωI − E/ω over the lines below the resonance and the next, or −ωX of a single line. */
    double elastance() {
        long below = lines.stream().takeWhile(line -> line.reactance() < 0).count();
        if (below == 0) {
            return Double.NaN;
        }
        List<Line> used = lines.subList(0, (int) Math.min(lines.size(), below + 1));
        double[][] terms = used.stream()
                .map(line -> new double[] {-1 / (2 * Math.PI * line.hertz()), line.hertz()})
                .map(row -> Arrays.copyOf(row, Math.min(2, used.size())))
                .toArray(double[][]::new);
        return new QRDecomposition(new Array2DRowRealMatrix(terms))
                .getSolver()
                .solve(new ArrayRealVector(
                        used.stream().mapToDouble(Line::reactance).toArray()))
                .getEntry(0);
    }
}
