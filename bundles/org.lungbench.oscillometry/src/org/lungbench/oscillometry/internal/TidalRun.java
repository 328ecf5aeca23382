package org.lungbench.oscillometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** One run of oscillometry in quiet breathing, judged by the ERS standard of 2020. */
final class TidalRun {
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
    private final Course course;
    private final TidalBreaths breaths;
    private final Artefacts artefacts;
    private final List<Span> cutWindows;
    private final List<Breath> clean;

    /** Judges a span of a recording, unless its impedance cannot be followed in time. */
    static Optional<TidalRun> of(Recording recording, Span span, double[] tones, Progress progress)
            throws LungbenchException {
        Optional<Course> course = Course.of(recording, span, tones, Course.USUAL, progress);
        return course.isEmpty() ? Optional.empty() : Optional.of(new TidalRun(recording, span, course.get()));
    }

    private TidalRun(Recording recording, Span span, Course course) throws LungbenchException {
        this.span = span;
        this.recording = recording;
        this.course = course;
        breaths = new TidalBreaths(course);
        artefacts = new Artefacts(course, breaths);
        cutWindows = artefacts.cuts().stream().map(Artefacts.Cut::windows).toList();
        clean = breaths.whole().stream()
                .filter(each -> !each.span().touches(cutWindows) && isMeasured(each.span()))
                .toList();
    }

    /** The first and the last windows of a recording are never measured, so a few may be missing. */
    private boolean isMeasured(Span windows) {
        return IntStream.range(windows.from(), windows.to())
                        .filter(k -> course.at(k).isNaN())
                        .count()
                <= course.windowsIn(course.window());
    }

    /** Returns the samples to leave out. */
    List<Span> cuts() {
        return cutWindows.stream().map(course::samples).toList();
    }

    /**
     * Returns the lines with their means in time, if the impedance swings widely with the breath. A ratio of amplitudes
     * over whole periods would give more weight to the phase with the lower impedance.
     */
    List<Line> meanInTime(List<Line> lines, Apparatus apparatus, Progress progress) throws LungbenchException {
        if (!breaths.breathes() || !(artefacts.swing() > LARGE_SWING)) {
            return lines;
        }
        double[] tones = lines.stream().mapToDouble(Line::hertz).toArray();
        List<Span> cuts = cuts();
        List<Line> means = new ArrayList<>();
        for (Line line : lines) {
            means.add(Course.of(recording, span, tones, line.hertz(), progress)
                    .map(own -> line.with(own.meanOutside(cuts, apparatus)))
                    .orElse(line));
        }
        return means;
    }

    /** Returns why the run gives no impedance at all, if that is so. */
    Optional<String> refusal() {
        return artefacts.part() > MOST_CUT
                ? Optional.of("the impedance is not steady: " + Numbers.percent(artefacts.part())
                        + " of the run is disturbed (" + listed() + "); --set from and to choose a stretch")
                : Optional.empty();
    }

    private List<Event> events() {
        return artefacts.cuts().stream()
                .map(cut -> {
                    Span samples = course.samples(cut.windows());
                    return new Event(
                            recording.time(samples.from()),
                            samples.length() / recording.rate(),
                            cut.kind().toString());
                })
                .toList();
    }

    private String listed() {
        return events().stream()
                .limit(MOST_LISTED)
                .map(each -> each.text() + " at " + Numbers.moment(Math.round(10 * each.time()) / 10.0) + " for "
                        + Unit.TIME.format(each.duration()))
                .collect(Collectors.joining(
                        ", ",
                        "",
                        cutWindows.size() > MOST_LISTED ? ", and " + (cutWindows.size() - MOST_LISTED) + " more" : ""));
    }

    /** Adds the values within the breath and the quality of the run. */
    void addTo(Result.Builder result, List<Line> lines, Apparatus apparatus) {
        WithinBreath within = new WithinBreath(course, clean, apparatus);
        within.addTo(result);
        boolean steady = checkSteadiness(result);
        boolean passive = lines.stream().allMatch(line -> line.resistance() >= 0);
        result.summary()
                .count("clean_breaths", clean.size())
                .count("artefacts", cutWindows.size())
                .number("cut", Range.PART, artefacts.part())
                .flag(
                        "run_acceptable",
                        breaths.breathes()
                                ? Boolean.valueOf(steady && passive && clean.size() >= ENOUGH_BREATHS)
                                : null);
        if (!cutWindows.isEmpty()) {
            result.warn("Artefacts were left out: " + listed() + ".");
        }
        if (artefacts.isNoisy()) {
            result.warn(
                    "The oscillation is too weak beside the noise or the breathing for a leak or a cough to be seen.");
        }
        if (!breaths.breathes()) {
            result.warn(
                    "There are no values within the breath and no verdict on the run, because no breathing was found.");
        } else if (clean.size() < ENOUGH_BREATHS) {
            result.warn("The run is not acceptable: it has " + Numbers.count(clean.size(), "whole breath")
                    + " without an artefact, and needs three."
                    + (clean.isEmpty() ? " There are no values within the breath." : ""));
        }
        if (within.isEmpty() && !clean.isEmpty()) {
            result.warn("There are no values within the breath, because its phases are too short for these tones,"
                    + " which need a window of "
                    + Unit.TIME.format(course.window()) + ".");
        }
    }

    /** A leak that lasts for half of the run or more is the usual state, so no outlier shows it. */
    private boolean checkSteadiness(Result.Builder result) {
        int length = course.windowsIn(STRETCH);
        // Flow limitation may come and go, so only inspirations are compared.
        List<Span> stretches = breaths.breathes()
                ? clean.stream()
                        .map(each -> new Span(each.start(), each.inspirationEnd()))
                        .toList()
                : IntStream.range(0, course.size() / length)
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
                .anyMatch(cut ->
                        cut.kind() == Artefacts.Kind.RISE && cut.windows().length() > course.windowsIn(LONG_RISE));
        if (varies || longRise) {
            result.warn("The run is not acceptable: the impedance stays at different levels for seconds at a time."
                    + " A leak during the lower ones would make the result too low.");
        }
        return !varies && !longRise;
    }

    private double medianModulus(Span windows) {
        return Signal.generate(
                        windows.length(), k -> course.at(windows.from() + k).norm())
                .median();
    }

    /** Shows the course of the impedance, and what was cut. */
    Figure figure(Apparatus apparatus) {
        Signal times = Signal.generate(course.size(), k -> recording.time(course.middle(k)));

        double bound = HIGHEST_DRAWN * medianModulus(new Span(0, course.size()));
        BiFunction<Field, Signal, Figure.Panel> panel = (field, values) -> new Figure.Panel(
                field,
                Stream.of(
                                new Figure.Series(
                                        "used",
                                        Figure.Style.LINE,
                                        times,
                                        Signal.generate(
                                                times.size(), k -> artefacts.isCut(k) ? Double.NaN : values.get(k))),
                                new Figure.Series(
                                        "left out",
                                        Figure.Style.DASHED,
                                        times,
                                        Signal.generate(
                                                times.size(), k -> artefacts.isCut(k) ? values.get(k) : Double.NaN)))
                        .limit(cutWindows.isEmpty() ? 1 : 2)
                        .toList());
        Function<ToDoubleFunction<Complex>, Signal> part = which -> Signal.generate(
                course.size(),
                k -> Math.max(
                        -bound,
                        Math.min(bound, which.applyAsDouble(apparatus.removeFrom(course.at(k), course.hertz())))));
        return new Figure(
                        "Impedance at " + Unit.FREQUENCY.format(course.hertz()) + " through the run",
                        new Field("time", Unit.TIME),
                        panel.apply(new Field("breathing_flow", Unit.FLOW), course.breathing()),
                        panel.apply(new Field("resistance", Unit.RESISTANCE), part.apply(Complex::getReal)),
                        panel.apply(new Field("reactance", Unit.RESISTANCE), part.apply(Complex::getImaginary)))
                .with(events());
    }
}
