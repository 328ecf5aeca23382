package org.lungbench.core.internal.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.lungbench.core.InputException;
import org.lungbench.core.reading.ColumnBuilder;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * Puts the rows of a file on an even grid of time.
 *
 * <p>Stamps that stay within a sample of a straight line are rounding or jitter, and the rows are taken as they are. A
 * jump is a gap, and is filled with NaN. Anything else is interpolated.
 */
record TimeGrid(double rate, double start, UnaryOperator<Signal> placement) {
    private static final int STEPS_SAMPLED = 20_000;
    /** Distances from the even grid, in samples, within which stamps are exact, or are still that grid. */
    static final double EXACT = 1e-4;

    private static final double ON_THE_LINE = 0.75;
    /** Later first stamps are dates, not times within a recording. */
    private static final double EPOCH = 1e8;

    /** The lowest rate of a format that logs slow signals too, in Hz. */
    private static final double LOWEST_SLOW_RATE = 0.01;

    /** What settles the time of any table, and what settles that of a table with a column of times. */
    static final Remedy STATE_RATE = Remedy.read("rate", "", "gives the sampling rate");

    static final Remedy STATE_TIME = Remedy.read("time", "", "names the column of times and its unit");

    TimeGrid {
        start = Math.abs(start) > EPOCH ? 0 : start;
    }

    static TimeGrid even(double rate, double start) {
        return new TimeGrid(rate, start, signal -> signal);
    }

    Signal place(Signal rows) {
        return placement.apply(rows);
    }

    /** Places a finding at some samples of this grid. */
    Finding during(Span span, Finding finding) {
        return finding.during(start + span.from() / rate, start + span.to() / rate);
    }

    /** Returns the part of this grid that some of its samples make. */
    TimeGrid slice(Span span) {
        return new TimeGrid(
                rate, start + span.from() / rate, rows -> place(rows).slice(span));
    }

    /** Tells whether a column could be time at all. */
    static boolean advances(Signal stamps) {
        Signal steps = steps(stamps);
        return steps.max() > 0 && steps.quantile(0.05) >= 0;
    }

    /** Returns the usual step between different stamps, in their own unit. */
    static double usualStep(Signal stamps) {
        return steps(stamps).map(step -> step > 0 ? step : Double.NaN).median();
    }

    /** Samples the steps in runs, so that a pattern in them cannot hide between the samples. */
    private static Signal steps(Signal stamps) {
        int all = stamps.size() - 1;
        int run = STEPS_SAMPLED / 10;
        return Signal.generate(Math.min(all, STEPS_SAMPLED), i -> {
            int at = all <= STEPS_SAMPLED ? i : i / run * (all / 10) + i % run;
            return stamps.get(at + 1) - stamps.get(at);
        });
    }

    /** Fits a grid to stamps in seconds. */
    static TimeGrid fit(Path file, RawTable table, Signal seconds, List<Finding> findings) throws InputException {
        Stamps mended = new Stamps(table, seconds, findings);
        TimeGrid grid = fitMended(file, table, mended.seconds(), findings);
        return new TimeGrid(grid.rate, grid.start, rows -> grid.place(mended.rows(rows)));
    }

    private static TimeGrid fitMended(Path file, RawTable table, Signal stamps, List<Finding> findings)
            throws InputException {
        double lowestRate = table.allowsSlowRates() ? LOWEST_SLOW_RATE : ImportOptions.MIN_RATE;
        double exact = rounded(
                (stamps.size() - 1) / (stamps.get(stamps.size() - 1) - stamps.get(0)), EXACT / 2 / stamps.size());
        if (exact >= ImportOptions.MIN_RATE && exact <= ImportOptions.MAX_RATE && isExact(stamps, exact)) {
            return new TimeGrid(exact, stamps.get(0), rows -> rows);
        }
        double usual = usualStep(stamps);
        if (!(usual > 0)) {
            throw new InputException(file, Cause.SAMPLING, "its time never advances", STATE_RATE);
        }
        Signal steps = steps(stamps);
        double jump = usual + Math.max(0.5 * usual, 3 * (steps.quantile(0.9) - usual));
        List<Span> runs = runs(file, table, stamps, usual, jump);
        double step = commonSlope(stamps, runs);
        if (!(1 / step >= 0.999 * lowestRate && 1 / step <= ImportOptions.MAX_RATE)) {
            String text =
                    "its times give a sampling rate of " + Unit.FREQUENCY.format(1 / step) + ", which cannot be right";
            throw new InputException(file, Cause.SAMPLING, text, STATE_TIME, STATE_RATE);
        }
        double span = stamps.get(stamps.size() - 1) - stamps.get(0);
        double slots = span / step + 1;
        if (slots > Math.min(RawTable.MAX_ROWS_ON_DEMAND, 4.0 * stamps.size() + 1e7)) {
            Span after = runs.stream()
                    .skip(1)
                    .max(Comparator.comparingDouble(run -> stamps.get(run.from()) - stamps.get(run.from() - 1)))
                    .orElse(runs.get(0));
            throw new InputException(
                    file, table.place(after.from()) + ": the gap in time is too long to fill; split the file there");
        }
        double stray =
                runs.stream().mapToDouble(run -> stray(stamps, run, step)).max().orElse(0);
        boolean coarse = steps.quantile(0.1) == 0;
        if (stray > Math.max(ON_THE_LINE * step, coarse ? usual : 0)) {
            double rate = rounded(Math.abs(usual / step - 1) < 0.01 ? 1 / usual : 1 / step, 1e-3);
            findings.add(Finding.warning(
                    Cause.SAMPLING,
                    "The samples are unevenly spaced, so they were interpolated to " + Unit.FREQUENCY.format(rate)
                            + ".",
                    Remedy.read("rate", Numbers.exact(rate), "takes them as evenly spaced")));
            int columns = table.columns().size();
            return new TimeGrid(rate, stamps.get(0), rows -> interpolate(stamps, rows, rate, jump, columns));
        }
        double rate = rounded(1 / step, Math.max(1e-9, Math.min(3e-3, 2 * stray / span)));
        if (stray > 0.25 * step) {
            findings.add(Finding.note(
                    Cause.SAMPLING,
                    "The time stamps stray by up to " + Unit.of("ms").format(stray)
                            + "; the samples were taken as evenly spaced at " + Unit.FREQUENCY.format(rate) + "."));
        }
        return new TimeGrid(rate, stamps.get(0), runs.size() == 1 ? rows -> rows : spread(stamps, runs, step));
    }

    /** Most files count their samples exactly, and need no fit. */
    private static boolean isExact(Signal stamps, double rate) {
        double first = stamps.get(0);
        int at = 0;
        while (at < stamps.size() && Math.abs((stamps.get(at) - first) * rate - at) < EXACT) {
            at++;
        }
        return at == stamps.size();
    }

    private static List<Span> runs(Path file, RawTable table, Signal stamps, double usual, double jump)
            throws InputException {
        List<Span> runs = new ArrayList<>();
        int from = 0;
        for (int i = 1; i < stamps.size(); i++) {
            double step = stamps.get(i) - stamps.get(i - 1);
            if (step < -0.5 * usual) {
                String text = table.place(i) + ": time runs backwards, from " + Numbers.moment(stamps.get(i - 1))
                        + " to " + Numbers.moment(stamps.get(i)) + ", so split the file there";
                throw new InputException(file, Cause.SAMPLING, text, Remedy.read("rate", "", "ignores its times"));
            }
            if (step > jump) {
                runs.add(new Span(from, i));
                from = i;
            }
        }
        runs.add(new Span(from, stamps.size()));
        return runs;
    }

    /** The least-squares step, with a separate intercept for each run. */
    private static double commonSlope(Signal stamps, List<Span> runs) {
        double product = 0;
        double square = 0;
        for (Span run : runs) {
            double origin = stamps.get(run.from());
            for (int i = run.from(); i < run.to(); i++) {
                double x = i - (run.from() + run.to() - 1) / 2.0;
                product += x * (stamps.get(i) - origin);
                square += x * x;
            }
        }
        return product / square;
    }

    /** How much later than its first stamp the line through a run begins. */
    private static double lead(Signal stamps, Span run, double step) {
        double sum = 0;
        for (int i = run.from(); i < run.to(); i++) {
            sum += stamps.get(i) - stamps.get(run.from()) - (i - run.from()) * step;
        }
        return sum / run.length();
    }

    private static double stray(Signal stamps, Span run, double step) {
        double origin = stamps.get(run.from()) + lead(stamps, run, step);
        double stray = 0;
        for (int i = run.from(); i < run.to(); i++) {
            stray = Math.max(stray, Math.abs(stamps.get(i) - origin - (i - run.from()) * step));
        }
        return stray;
    }

    /** The shortest decimal number within a relative tolerance, since clocks run at round rates. */
    private static double rounded(double rate, double tolerance) {
        for (int digits = 1; digits < 10 && Double.isFinite(rate); digits++) {
            double round =
                    BigDecimal.valueOf(rate).round(new MathContext(digits)).doubleValue();
            if (Math.abs(round / rate - 1) <= tolerance) {
                return round;
            }
        }
        return rate;
    }

    private static UnaryOperator<Signal> spread(Signal stamps, List<Span> runs, double step) {
        int[] skipped = new int[runs.size()];
        double end = Double.NaN;
        for (int r = 0; r < runs.size(); r++) {
            Span run = runs.get(r);
            double begin = stamps.get(run.from()) + lead(stamps, run, step);
            skipped[r] = r == 0 ? 0 : (int) Math.max(0, Math.round((begin - end) / step));
            end = (r == 0 ? begin : end + skipped[r] * step) + run.length() * step;
        }
        return rows -> {
            Map<Integer, Signal> placed = new HashMap<>();
            int at = 0;
            for (int r = 0; r < runs.size(); r++) {
                placed.put(at + skipped[r], rows.slice(runs.get(r)));
                at += skipped[r] + runs.get(r).length();
            }
            return Signals.joined(at, placed);
        };
    }

    private static Signal interpolate(Signal stamps, Signal rows, double rate, double jump, int columns) {
        ColumnBuilder placed = new ColumnBuilder(columns);
        double slack = 1e-6 / rate;
        for (int i = 1; i < stamps.size(); i++) {
            double from = stamps.get(i - 1) - stamps.get(0);
            double width = stamps.get(i) - stamps.get(i - 1);
            while (width > 0 && placed.size() / rate <= from + width + slack) {
                double into = placed.size() / rate - from;
                double value = rows.get(i - 1) + into / width * (rows.get(i) - rows.get(i - 1));
                placed.add(width > jump && into < width - slack ? Double.NaN : value);
            }
        }
        return placed.build();
    }
}
