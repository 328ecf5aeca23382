package org.lungbench.oscillometry.internal.indices;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.lungbench.oscillometry.internal.spectrum.Line;

/**
 * Estimates the impedance at 5 Hz from impulses. Five impulses a second that alternate in sign excite 2.5, 7.5 and 12.5
 * Hz and so on, but not 5 Hz. The resistance can curve strongly between the first two, so a straight line would not do.
 */
public final class ImpulseGap {
    /** The fit takes this many lines, which lie at the odd multiples of the first. */
    private static final int FITTED = 3;

    private ImpulseGap() {}

    /** Returns the lines, with one at 5 Hz if they are those of impulses. */
    public static List<Line> filled(List<Line> lines) {
        if (lines.size() < FITTED
                || lines.get(0).hertz() > (1 - Line.SAME) * Indices.MAIN_TONE
                || lines.get(1).hertz() < (1 + Line.SAME) * Indices.MAIN_TONE
                || IntStream.range(1, FITTED)
                        .anyMatch(k ->
                                Math.abs(lines.get(k).hertz() / lines.get(0).hertz() / (2 * k + 1) - 1) > Line.SAME)) {
            return lines;
        }
        List<Line> filled = new ArrayList<>(lines);
        filled.add(1, Line.at(Indices.MAIN_TONE, between(lines.subList(0, FITTED))));
        return filled;
    }

    /**
     * Fits s·Z = (a + b·s + c·s² + d·s³) / (1 + e·s), which is exact for an airway that leads into two compartments.
     * Here s is j times the frequency over 5 Hz.
     */
    private static Complex between(List<Line> lines) {
        double scale = lines.get(1).impedance().norm();
        RealMatrix terms = new Array2DRowRealMatrix(2 * lines.size(), 5);
        RealVector targets = new ArrayRealVector(2 * lines.size());
        for (int k = 0; k < lines.size(); k++) {
            double w = lines.get(k).hertz() / Indices.MAIN_TONE;
            double r = lines.get(k).resistance() / scale;
            double x = lines.get(k).reactance() / scale;
            terms.setRow(2 * k, new double[] {1, 0, -w * w, 0, w * w * r});
            terms.setRow(2 * k + 1, new double[] {0, w, 0, -w * w * w, w * w * x});
            targets.setEntry(2 * k, -w * x);
            targets.setEntry(2 * k + 1, w * r);
        }
        double[] fit =
                new SingularValueDecomposition(terms).getSolver().solve(targets).toArray();
        return new Complex(fit[0] - fit[2], fit[1] - fit[3])
                .divide(new Complex(-fit[4], 1))
                .multiply(scale);
    }
}
