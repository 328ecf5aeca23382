package org.lungbench.oscillometry.internal.tidal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.calibration.Apparatus;
import org.lungbench.oscillometry.internal.indices.Indices;
import org.lungbench.oscillometry.internal.spectrum.Line;

/** One run of oscillometry in quiet breathing, judged by the ERS standard of 2020. */
public final class TidalRun {
    /** A run needs so many breaths without an artefact (ERS 2020). */
    private static final int ENOUGH_BREATHS = 3;

    /** With more than this part cut, the rest cannot be trusted to be the sound part. */
    private static final double MOST_CUT = 0.4;

    /** A rise that lasts this long, in s, may be the only time in which the lips were tight. */
    private static final double LONG_RISE = 3;

    /** The modulus is compared between stretches of this length in s, or between breaths, and may vary by this CV. */
    private static final double STRETCH = 3;

    private static final double UNSTEADY = 0.2;
    /**
     * From a swing of this part of the modulus on, the ratio of the mean amplitudes is over 1 % from the mean
     * impedance.
     */
    private static final double LARGE_SWING = 0.25;

    private static final int MOST_LISTED = 6;

    /** The figure ends at this many times the median modulus, since a closed airway has no bound. */
    private static final double HIGHEST_DRAWN = 4;

    private final Recording recording;
    private final Span span;
    private final SlidingImpedance sliding;
    private final TidalBreaths breaths;
    private final Artefacts artefacts;
    private final List<Span> cutWindows;
    private final List<Breath> clean;

    /** Judges a span of a recording, unless its impedance cannot be followed in time. */
    public static Optional<TidalRun> of(Recording recording, Span span, double[] tones, Progress progress)
            throws LungbenchException {
        Optional<SlidingImpedance> sliding = SlidingImpedance.of(recording, span, tones, Indices.MAIN_TONE, progress);
        return sliding.isEmpty() ? Optional.empty() : Optional.of(new TidalRun(recording, span, sliding.get()));
    }

    private TidalRun(Recording recording, Span span, SlidingImpedance sliding) throws LungbenchException {
        this.span = span;
        this.recording = recording;
        this.sliding = sliding;
        breaths = new TidalBreaths(sliding);
        artefacts = new Artefacts(sliding, breaths);
        cutWindows = artefacts.cuts().stream().map(Artefacts.Cut::windows).toList();
        clean = breaths.whole().stream()
                .filter(each -> !each.span().touches(cutWindows) && isMeasured(each.span()))
                .toList();
    }

    /** The first and the last windows of a recording are never measured, so a few may be missing. */
    private boolean isMeasured(Span windows) {
        return windows.length() - sliding.measured(windows).length <= sliding.windowsIn(sliding.window());
    }

    /** Returns the samples to leave out. */
    public List<Span> cuts() {
        return cutWindows.stream().map(sliding::samples).toList();
    }

    /**
     * Returns the lines with their means in time, if the impedance swings widely with the breath. A ratio of amplitudes
     * over whole periods would give more weight to the phase with the lower impedance.
     */
    public List<Line> meanInTime(List<Line> lines, Apparatus apparatus, Progress progress) throws LungbenchException {
        if (!breaths.breathes() || !(artefacts.swing() > LARGE_SWING)) {
            return lines;
        }
        double[] tones = lines.stream().mapToDouble(Line::hertz).toArray();
        List<Span> cuts = cuts();
        List<Line> means = new ArrayList<>();
        for (Line line : lines) {
            means.add(SlidingImpedance.of(recording, span, tones, line.hertz(), progress)
                    .map(own -> line.with(own.meanOutside(cuts, apparatus)))
                    .orElse(line));
        }
        return means;
    }

    /** Refuses a run that gives no impedance at all, after adding the figure that shows why. */
    public void requireSteady(Result.Builder result, Apparatus apparatus, Remedy... remedies)
            throws LungbenchException {
        if (artefacts.part() > MOST_CUT) {
            result.figure(figure(apparatus));
            String text = "the impedance is not steady: " + Numbers.percent(artefacts.part())
                    + " of the run is disturbed (" + listed() + ")";
            throw new LungbenchException(ofArtefacts(Finding.Severity.WITHHELD, text, remedies), null);
        }
    }

    /** Returns a finding with the causes of the artefacts, which lasts from the first to the last. */
    private Finding ofArtefacts(Finding.Severity severity, String text, Remedy... remedies) {
        List<Cause> causes =
                artefacts.cuts().stream().map(Artefacts.Cut::cause).distinct().toList();
        List<Span> cuts = cuts();
        double from = recording.time(cuts.get(0).from());
        double to = recording.time(cuts.get(cuts.size() - 1).to());
        return new Finding(severity, causes, text, List.of(remedies), from, to);
    }

    private Event event(Artefacts.Cut cut) {
        Span samples = sliding.samples(cut.windows());
        return new Event(
                recording.time(samples.from()),
                samples.length() / recording.rate(),
                cut.cause().toString());
    }

    private String listed() {
        int more = cutWindows.size() - MOST_LISTED;
        return artefacts.cuts().stream()
                .limit(MOST_LISTED)
                .map(this::event)
                .map(each -> each.text() + " at " + Numbers.moment(Math.round(10 * each.time()) / 10.0) + " for "
                        + Unit.TIME.format(each.duration()))
                .collect(Collectors.joining(", ", "", more > 0 ? ", and " + more + " more" : ""));
    }

    /** Adds the values within the breath and the quality of the run. */
    public void addTo(Result.Builder result, List<Line> lines, Apparatus apparatus) {
        WithinBreath within = new WithinBreath(sliding, clean, apparatus);
        within.addTo(result);
        boolean steady = checkSteadiness(result);
        boolean passive = lines.stream().allMatch(line -> line.resistance() >= 0);
        Boolean acceptable = steady && passive && clean.size() >= ENOUGH_BREATHS;
        result.summary()
                .count("clean_breaths", clean.size())
                .count("artefacts", cutWindows.size())
                .number("cut", Range.PART, artefacts.part())
                .flag("run_acceptable", breaths.breathes() ? acceptable : null);
        if (!cutWindows.isEmpty()) {
            result.add(ofArtefacts(Finding.Severity.NOTE, "Artefacts were left out: " + listed() + "."));
        }
        if (artefacts.isNoisy()) {
            result.warn(
                    Cause.NOISE,
                    "The oscillation is too weak beside the noise or the breathing for a leak or a cough to be seen.");
        }
        if (!breaths.breathes()) {
            result.add(Finding.note(
                    Cause.TOO_FEW,
                    "There are no values within the breath and no verdict on the run, as no breathing was found."));
        } else if (clean.size() < ENOUGH_BREATHS) {
            result.warn(
                    Cause.TOO_FEW,
                    "The run is not acceptable: it has " + Numbers.count(clean.size(), "whole breath")
                            + " without an artefact, and needs three."
                            + (clean.isEmpty() ? " There are no values within the breath." : ""));
        }
        if (within.isEmpty() && !clean.isEmpty()) {
            result.add(Finding.withheld(
                    Cause.SCALE,
                    "There are no values within the breath, because its phases are too short for these tones,"
                            + " which need a window of "
                            + Unit.TIME.format(sliding.window()) + "."));
        }
    }

    /** A leak that lasts for half of the run or more is the usual state, so no outlier shows it. */
    private boolean checkSteadiness(Result.Builder result) {
        int length = sliding.windowsIn(STRETCH);
        // Flow limitation may come and go, so only inspirations are compared.
        List<Span> stretches = breaths.breathes()
                ? clean.stream()
                        .map(each -> new Span(each.start(), each.inspirationEnd()))
                        .toList()
                : IntStream.range(0, sliding.size() / length)
                        .mapToObj(k -> new Span(k * length, (k + 1) * length))
                        .filter(each -> !each.touches(cutWindows))
                        .toList();
        double[] moduli = stretches.stream()
                .mapToDouble(this::medianModulus)
                .filter(Double::isFinite)
                .toArray();
        boolean varies = moduli.length > 1
                && !artefacts.isNoisy()
                && Math.sqrt(StatUtils.variance(moduli)) > UNSTEADY * StatUtils.mean(moduli);
        boolean longRise = artefacts.cuts().stream()
                .anyMatch(
                        cut -> cut.cause() == Artefacts.RISE && cut.windows().length() > sliding.windowsIn(LONG_RISE));
        if (varies || longRise) {
            String text = "The run is not acceptable: the impedance stays at different levels for seconds at a time."
                    + " A leak during the lower ones would make the result too low.";
            result.add(Finding.warning(Cause.VARIABILITY, text).or(Cause.LEAK));
        }
        return !varies && !longRise;
    }

    private double medianModulus(Span windows) {
        return Signal.generate(
                        windows.length(), k -> sliding.at(windows.from() + k).norm())
                .median();
    }

    /** Shows the course of the impedance, and what was cut. */
    public Figure figure(Apparatus apparatus) {
        Signal times = Signal.generate(sliding.size(), k -> recording.time(sliding.middle(k)));

        double bound = HIGHEST_DRAWN * medianModulus(new Span(0, sliding.size()));
        Function<ToDoubleFunction<Complex>, Signal> part = which -> Signal.generate(
                sliding.size(),
                k -> Math.max(
                        -bound,
                        Math.min(bound, which.applyAsDouble(apparatus.removeFrom(sliding.at(k), sliding.hertz())))));
        return new Figure(
                        "Impedance at " + Unit.FREQUENCY.format(sliding.hertz()) + " through the run",
                        new Field("time", Unit.TIME),
                        panel("breathing_flow", Unit.FLOW, times, sliding.breathing()),
                        panel("resistance", Unit.RESISTANCE, times, part.apply(Complex::getReal)),
                        panel("reactance", Unit.RESISTANCE, times, part.apply(Complex::getImaginary)))
                .with(artefacts.cuts().stream().map(this::event).toList());
    }

    private Figure.Panel panel(String name, Unit unit, Signal times, Signal values) {
        Signal kept = Signal.generate(times.size(), k -> artefacts.isCut(k) ? Double.NaN : values.get(k));
        Signal cut = Signal.generate(times.size(), k -> artefacts.isCut(k) ? values.get(k) : Double.NaN);
        Figure.Series used = new Figure.Series("used", Figure.Style.LINE, times, kept);
        Figure.Series left = new Figure.Series("left out", Figure.Style.DASHED, times, cut);
        return new Figure.Panel(new Field(name, unit), cutWindows.isEmpty() ? List.of(used) : List.of(used, left));
    }
}
