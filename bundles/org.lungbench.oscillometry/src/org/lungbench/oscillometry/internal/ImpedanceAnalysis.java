package org.lungbench.oscillometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Input impedance at the frequencies that a ventilator or a loudspeaker excites. */
public final class ImpedanceAnalysis implements Analysis {
    private static final Setting<String> FREQUENCIES =
            Setting.text("frequencies", "", "The excited frequencies, separated by commas; by default they are found");
    private static final Setting<String> DRIVE = Setting.text(
            "drive", "auto", "The column with the signal sent to the loudspeaker, or none; auto takes one named drive");
    private static final Setting<Double> FROM =
            Setting.number("from", Unit.TIME, Double.NaN, -1e9, 1e9, "Start of the stretch to analyse");
    private static final Setting<Double> TO = Setting.number("to", Unit.TIME, Double.NaN, -1e9, 1e9, "Its end");

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(
                        List.<Setting<?>>of(FREQUENCIES, DRIVE, FROM, TO),
                        Apparatus.SETTINGS,
                        LoadCalibration.SETTINGS,
                        LoadCheck.SETTINGS)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Combination combination() {
        return new RunCombination();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        LoadCalibration calibration = LoadCalibration.of(settings, recording, load -> {
            Result.Builder measured = Result.builder();
            Settings whole = settings.with(FROM.name(), Double.NaN).with(TO.name(), Double.NaN);
            try {
                measure(load, whole, Apparatus.bare(settings), measured, Progress.NONE);
            } catch (LungbenchException e) {
                measured.fail(e);
            }
            return measured;
        });
        measure(recording, settings, Apparatus.of(settings, calibration), result, progress);
        calibration.addTo(result.summary());
    }

    private static void measure(
            Recording recording, Settings settings, Apparatus apparatus, Result.Builder result, Progress progress)
            throws LungbenchException {
        Optional<Signal> drive = drive(recording, settings.get(DRIVE));
        Optional<Playing> playing = Playing.in(recording, stretch(recording, settings));
        Span span = playing.map(Playing::span).orElse(stretch(recording, settings));
        Oscillation oscillation =
                new Oscillation(recording, playing.map(Playing::runs).orElse(List.of(span)), drive);
        boolean unaided = playing.isEmpty()
                && drive.isEmpty()
                && settings.get(FREQUENCIES).isBlank();
        List<Burst> bursts = unaided ? Burst.in(recording, span, progress) : List.of();
        if (!bursts.isEmpty()) {
            measureBursts(recording, bursts, settings, apparatus, result);
            return;
        }
        Optional<Excitation> excitation = excitation(oscillation, playing, settings, recording.rate());
        Optional<TidalRun> run = excitation.isEmpty()
                ? Optional.empty()
                : TidalRun.of(recording, span, excitation.get().hertz(), progress);
        Optional<String> refusal = run.flatMap(TidalRun::refusal);
        List<Line> found = excitation.isEmpty() || refusal.isPresent()
                ? List.of()
                : oscillation.measure(
                        excitation.get(), apparatus, run.map(TidalRun::cuts).orElse(List.of()), progress);
        // Slow lines that drift in phase are breathing, even where a CPAP device hides its usual sign.
        List<Line> lines = unaided
                        && oscillation.isUnreferenced()
                        && found.stream().allMatch(line -> line.hertz() < Oscillation.BREATHING)
                ? List.of()
                : run.isPresent() ? run.get().meanInTime(found, apparatus, progress) : found;
        lines.forEach(line -> result.row(LineReport.row(Row.builder(), line, oscillation.overlaps())));
        IndexSummary indices = new IndexSummary(List.of(new Indices(ImpulseGap.filled(lines))));
        indices.addTo(result.summary())
                .count("periods", lines.isEmpty() ? 0 : lines.get(0).segments() + (oscillation.overlaps() ? 1 : 0))
                .number(
                        "period",
                        Range.DURATION,
                        excitation.map(Excitation::segment).orElse(Double.NaN));
        if (lines.isEmpty()) {
            result.fail(refusal.orElseGet(() -> whyNoTones(oscillation, drive.isPresent())));
        } else {
            LineReport.explain(lines, List.of(oscillation), result);
            Plausibility.warn(
                    lines, apparatus, recording, span, run.map(TidalRun::cuts).orElse(List.of()), result);
            if (unaided && lines.stream().allMatch(line -> line.hertz() < Oscillation.BREATHING / 2)) {
                result.warn("All tones are as slow as breathing. If the subject breathed and no pump drove them,"
                        + " this is not the lung's impedance.");
            }
            if (LoadCheck.isAsked(settings)) {
                LoadCheck.addTo(result, lines, settings);
            } else {
                run.ifPresentOrElse(each -> each.addTo(result, lines, apparatus), () -> warnOfNoCourse(lines, result));
                indices.explain(lines, result);
            }
            result.figure(LineReport.figure(
                    "Impedance, with its SD over the periods",
                    new Field("frequency", Unit.FREQUENCY),
                    Signal.generate(lines.size(), k -> lines.get(k).hertz()),
                    lines));
        }
        run.ifPresent(each -> result.figure(each.figure(apparatus)));
    }

    private static String whyNoTones(Oscillation oscillation, boolean driven) {
        return "no oscillation was found: no tone stands out in " + (driven ? "the drive" : "both pressure and flow")
                + (oscillation.breathes() ? ", apart from the subject's own breathing" : "")
                + (oscillation.isVentilated()
                        ? ", apart from the harmonics of ordinary ventilation, for which there is --method mechanics"
                        : "")
                + "; --set frequencies names tones, and from and to a stretch";
    }

    /** Tones as slow as breathing are a ventilator's, whose patient does not swallow or breathe meanwhile. */
    private static void warnOfNoCourse(List<Line> lines, Result.Builder result) {
        if (lines.get(0).hertz() >= Oscillation.BREATHING) {
            result.warn("Artefacts were not looked for and there are no values within the breath, because the run"
                    + " is too short or its tones lie too close together.");
        }
    }

    private static Optional<Excitation> excitation(
            Oscillation oscillation, Optional<Playing> playing, Settings settings, double rate)
            throws LungbenchException {
        if (!settings.get(FREQUENCIES).isBlank()) {
            return Optional.of(oscillation.given(stated(settings, rate)));
        }
        return playing.isPresent() ? playing.map(Playing::excitation) : oscillation.search();
    }

    private static Span stretch(Recording recording, Settings settings) {
        ToIntFunction<Double> index = time -> (int) Math.max(
                0, Math.min(recording.size(), Math.round((time - recording.time(0)) * recording.rate())));
        int from = settings.get(FROM).isNaN() ? 0 : index.applyAsInt(settings.get(FROM));
        return new Span(
                from, Math.max(from, settings.get(TO).isNaN() ? recording.size() : index.applyAsInt(settings.get(TO))));
    }

    /** Each burst gets a row, because the airway may be open in one and shut in the next. */
    private static void measureBursts(
            Recording recording, List<Burst> bursts, Settings settings, Apparatus apparatus, Result.Builder result)
            throws LungbenchException {
        List<Line> lines = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        List<Oscillation> measured = new ArrayList<>();
        for (Burst burst : bursts) {
            double time = recording.time(burst.span().from());
            try {
                Oscillation own = new Oscillation(recording, List.of(burst.span()), Optional.empty());
                Line line = own.measure(own.given(List.of(burst.hertz())), apparatus, List.of(), Progress.NONE)
                        .get(0);
                lines.add(line);
                measured.add(own);
                times.add(time);
                result.row(LineReport.row(
                        Row.builder()
                                .number("time", Range.TIME, time)
                                .number("duration", Range.DURATION, burst.span().length() / recording.rate()),
                        line,
                        own.overlaps()));
            } catch (LungbenchException e) {
                result.warn("The burst at " + Numbers.moment(time) + " was left out: " + e.getMessage() + ".");
            }
        }
        IndexSummary indices = new IndexSummary(
                lines.stream().map(line -> new Indices(List.of(line))).toList());
        indices.addTo(result.summary())
                .count("periods", lines.stream().mapToInt(Line::segments).sum())
                .number("period", Range.DURATION, Double.NaN)
                .count("bursts", lines.size());
        if (lines.isEmpty()) {
            result.fail("no burst of oscillation could be measured");
            return;
        }
        LineReport.explain(lines, measured, result);
        if (LoadCheck.isAsked(settings)) {
            LoadCheck.addTo(result, lines, settings);
        } else {
            indices.explain(lines, result);
        }
        result.figure(LineReport.figure(
                "Impedance in each burst, with its SD",
                new Field("time", Unit.TIME),
                Signal.generate(times.size(), times::get),
                lines));
    }

    private static List<Double> stated(Settings settings, double rate) throws UsageException {
        List<Double> hertz = DoubleStream.of(
                        Quantities.parseList(FREQUENCIES.name(), settings.get(FREQUENCIES), Unit.FREQUENCY))
                .sorted()
                .distinct()
                .boxed()
                .toList();
        if (hertz.size() > Excitation.MOST_TONES || hertz.get(0) <= 0 || hertz.get(hertz.size() - 1) >= rate / 2) {
            throw new UsageException("frequencies takes up to " + Excitation.MOST_TONES
                    + " values above 0 and below half the sampling rate");
        }
        return hertz;
    }

    private static Optional<Signal> drive(Recording recording, String name) throws LungbenchException {
        Optional<Signal> found = recording.channels().stream()
                .filter(channel -> !channel.role().isAirway()
                        && channel.name().equalsIgnoreCase(name.equals("auto") ? "drive" : name))
                .map(Channel::signal)
                .findFirst();
        if (found.isEmpty() && !List.of("auto", "none").contains(name)) {
            throw new LungbenchException("there is no column '" + name + "' to take as the drive");
        }
        return found;
    }
}
