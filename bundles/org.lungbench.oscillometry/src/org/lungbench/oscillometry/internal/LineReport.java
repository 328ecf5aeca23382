package org.lungbench.oscillometry.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** The rows, the warnings and the figure of measured lines. */
final class LineReport {
    private static final double LOW_COHERENCE = 0.9;

    /** A standard error of this part of the modulus is warned of. */
    private static final double UNCERTAIN = 0.05;

    private LineReport() {}

    /** Draws the lines against their frequencies or their times. */
    static Figure figure(String title, Field axis, Signal positions, List<Line> lines) {
        return new Figure(
                title,
                axis,
                panel("resistance", positions, lines, Complex::getReal),
                panel("reactance", positions, lines, Complex::getImaginary));
    }

    static Row.Builder row(Row.Builder row, Line line, boolean overlapping) {
        // Neighbouring Hann windows correlate by 1/6, so four of them are worth three separate ones.
        double root = Math.sqrt(line.segments() * (overlapping ? 0.75 : 1));
        return row.number("frequency", Range.FREQUENCY, line.hertz())
                .number("resistance", Range.RESISTANCE, line.resistance())
                .number("reactance", Range.SIGNED_RESISTANCE, line.reactance())
                .number("modulus", Range.RESISTANCE, line.impedance().norm())
                .number("elastance", Range.any(Unit.ELASTANCE), -2 * Math.PI * line.hertz() * line.reactance())
                .number("coherence", new Range(Unit.NONE, 0, 1), line.coherence())
                .number("resistance_sd", Range.RESISTANCE, line.sd().getReal())
                .number("reactance_sd", Range.RESISTANCE, line.sd().getImaginary())
                // Few periods give an SD too rough to weight a fit by.
                .number(
                        "resistance_se",
                        Range.RESISTANCE,
                        line.segments() < 8 ? Double.NaN : line.sd().getReal() / root)
                .number(
                        "reactance_se",
                        Range.RESISTANCE,
                        line.segments() < 8 ? Double.NaN : line.sd().getImaginary() / root);
    }

    static void explain(List<Line> lines, List<Oscillation> stretches, Result.Builder result) {
        Function<Predicate<Line>, String> where = test -> lines.stream()
                .filter(test)
                .map(line -> Numbers.brief(line.hertz()))
                .distinct()
                .collect(Collectors.joining(", "));
        String negative = where.apply(line -> line.resistance() < 0);
        if (!negative.isEmpty()) {
            result.warn("The resistance is negative at " + negative
                    + " Hz, which no passive lung gives. Suspect a delay between the channels (--set"
                    + " flow_delay), the sign of flow, or too large a value for apparatus.");
        }
        String incoherent = where.apply(line -> line.coherence() < LOW_COHERENCE);
        if (!incoherent.isEmpty()) {
            result.warn("The coherence is under 0.9 at " + incoherent + " Hz. Nothing was excluded for that.");
        }
        String uncertain = where.apply(
                line -> line.sd().norm() > UNCERTAIN * line.impedance().norm() * Math.sqrt(line.segments()));
        if (!uncertain.isEmpty()) {
            result.warn("Over only " + Numbers.count(lines.get(0).segments(), "segment")
                    + ", noise or breathing leaves the impedance" + " uncertain by more than 5 % at " + uncertain
                    + " Hz.");
        }
        if (stretches.stream().anyMatch(Oscillation::isUnreferenced)) {
            result.warn("The tones do not keep their phase and no drive is recorded (--set drive=COLUMN), so"
                    + " any breathing biases the result.");
        }
        if (lines.stream().anyMatch(line -> line.segments() < 2)) {
            result.warn("There is only one period, so there is no coherence and no SD.");
        }
        int skipped = stretches.stream().mapToInt(Oscillation::skipped).sum();
        if (skipped > 0) {
            result.warn("Left out for gaps or clipping: " + Numbers.count(skipped, "segment") + ".");
        }
    }

    private static Figure.Panel panel(String name, Signal hertz, List<Line> lines, ToDoubleFunction<Complex> part) {
        Signal values = Signal.generate(
                lines.size(), k -> part.applyAsDouble(lines.get(k).impedance()));
        // Each bar is two points and a break.
        Signal bars = Signal.generate(
                3 * lines.size(),
                i -> i % 3 == 2
                        ? Double.NaN
                        : values.get(i / 3)
                                + (2 * (i % 3) - 1)
                                        * part.applyAsDouble(lines.get(i / 3).sd()));
        return new Figure.Panel(
                name,
                Unit.RESISTANCE,
                new Figure.Series("± SD", Figure.Style.LINE, Signal.generate(bars.size(), i -> hertz.get(i / 3)), bars),
                new Figure.Series(name, Figure.Style.POINTS, hertz, values));
    }
}
