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
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.calibration.Apparatus;
import org.lungbench.oscillometry.internal.calibration.LoadCalibration;
import org.lungbench.oscillometry.internal.calibration.LoadCheck;
import org.lungbench.oscillometry.internal.indices.ImpulseGap;
import org.lungbench.oscillometry.internal.indices.IndexSummary;
import org.lungbench.oscillometry.internal.indices.Indices;
import org.lungbench.oscillometry.internal.spectrum.Burst;
import org.lungbench.oscillometry.internal.spectrum.Excitation;
import org.lungbench.oscillometry.internal.spectrum.Line;
import org.lungbench.oscillometry.internal.spectrum.Oscillation;
import org.lungbench.oscillometry.internal.spectrum.PlayedWaveform;
import org.lungbench.oscillometry.internal.spectrum.Spectrum;
import org.lungbench.oscillometry.internal.spectrum.ToneSearch;
import org.lungbench.oscillometry.internal.tidal.TidalRun;

/** Input impedance at the frequencies that a ventilator or a loudspeaker excites. */
public final class ImpedanceAnalysis implements Analysis {
    private static final Setting<String> FREQUENCIES =
            Setting.text("frequencies", "", "The excited frequencies, separated by commas; by default they are found");
    static final Setting<String> DRIVE = Setting.text(
            "drive", "auto", "The column with the signal sent to the loudspeaker, or none; auto takes one named drive");
    private static final Setting<Double> FROM =
            Setting.number("from", Unit.TIME, Double.NaN, -1e9, 1e9, "Start of the stretch to analyse");
    private static final Setting<Double> TO = Setting.number("to", Unit.TIME, Double.NaN, -1e9, 1e9, "Its end");

    private static final Remedy[] STRETCH = {
        Remedy.state(FROM, "chooses where a stretch begins"), Remedy.state(TO, "chooses where it ends")
    };

    private static final Finding AS_SLOW_AS_BREATHING = Finding.warning(
            Cause.EFFORT,
            "All tones are as slow as breathing. If the subject breathed and no pump drove them,"
                    + " this is not the lung's impedance.");
    private static final Finding NOT_FOLLOWED = Finding.warning(
            Cause.CUT_OFF,
            "Artefacts were not looked for and there are no values within the breath, because the run"
                    + " is too short or its tones lie too close together.");

    @Override
    public List<Setting<?>> settings() {
        List<Setting<?>> own = List.of(FREQUENCIES, DRIVE, FROM, TO);
        return Stream.of(own, Apparatus.SETTINGS, LoadCalibration.SETTINGS, LoadCheck.SETTINGS)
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
        Settings whole = settings.with(FROM.name(), Double.NaN).with(TO.name(), Double.NaN);
        LoadCalibration calibration = LoadCalibration.of(
                settings,
                recording,
                load -> measure(load, whole, Apparatus.bare(settings), Result.builder(), Progress.NONE));
        try {
            measure(recording, settings, Apparatus.of(settings, calibration), result, progress);
        } catch (UsageException e) {
            throw e;
        } catch (LungbenchException e) {
            new IndexSummary(List.of()).addTo(result.fail(e).summary(), 0, Double.NaN);
        }
        calibration.addTo(result.summary());
    }

    /** Fills in a result, and returns its lines. */
    private static List<Line> measure(
            Recording recording, Settings settings, Apparatus apparatus, Result.Builder result, Progress progress)
            throws LungbenchException {
        Span stretch = stretch(recording, settings);
        Optional<PlayedWaveform> played = PlayedWaveform.in(recording, stretch);
        List<Span> runs = played.map(PlayedWaveform::runs).orElse(List.of(stretch));
        Oscillation oscillation = new Oscillation(recording, runs, drive(recording, settings.get(DRIVE)));
        if (oscillation.span().length() < Oscillation.FEWEST_SAMPLES) {
            throw new LungbenchException(
                    Cause.CUT_OFF, "there are fewer than " + Oscillation.FEWEST_SAMPLES + " samples to analyse");
        }
        Optional<Excitation> known = settings.get(FREQUENCIES).isBlank()
                ? played.map(PlayedWaveform::excitation)
                : Optional.of(oscillation.given(stated(settings, recording.rate())));
        boolean unaided = known.isEmpty() && oscillation.drive().isEmpty();
        List<Burst> bursts = unaided ? Burst.in(recording, stretch, progress) : List.of();
        if (!bursts.isEmpty()) {
            return measureBursts(recording, bursts, settings, apparatus, result);
        }
        Excitation excitation = known.isPresent()
                ? known.get()
                : new ToneSearch(oscillation)
                        .find(Remedy.state(FREQUENCIES, "names the tones"), STRETCH[0], STRETCH[1]);
        Optional<TidalRun> run = TidalRun.of(recording, oscillation.span(), excitation.hertz(), progress);
        if (run.isPresent()) {
            run.get().requireSteady(result, apparatus, STRETCH);
        }
        List<Span> cuts = run.map(TidalRun::cuts).orElse(List.of());
        Spectrum spectrum = apparatus.measure(oscillation, excitation, cuts, progress);
        if (known.isPresent() && spectrum.unreferenced() == spectrum.lines().size()) {
            // Any signal has some amplitude at a stated frequency. A tone that does not keep its phase must stand out.
            new ToneSearch(oscillation).find(STRETCH);
        }
        List<Line> lines =
                run.isPresent() ? run.get().meanInTime(spectrum.lines(), apparatus, progress) : spectrum.lines();
        lines.forEach(line -> result.row(LineReport.row(Row.builder(), line, spectrum.overlaps())));
        IndexSummary indices = new IndexSummary(List.of(new Indices(ImpulseGap.filled(lines))));
        indices.addTo(result.summary(), lines.get(0).segments() + (spectrum.overlaps() ? 1 : 0), excitation.segment());
        LineReport.explain(lines, List.of(spectrum), result);
        Plausibility.warn(lines, apparatus, oscillation, cuts, result);
        if (unaided && lines.stream().allMatch(line -> line.hertz() < Oscillation.BREATHING / 2)) {
            result.add(AS_SLOW_AS_BREATHING);
        }
        if (!LoadCheck.addIfAsked(result, lines, settings)) {
            run.ifPresent(each -> each.addTo(result, lines, apparatus));
            // Tones as slow as breathing are a ventilator's, whose patient does not swallow or breathe meanwhile.
            if (run.isEmpty() && lines.get(0).hertz() >= Oscillation.BREATHING) {
                result.add(NOT_FOLLOWED.or(Excitation.TONES));
            }
            indices.explain(lines, result);
        }
        Field axis = new Field("frequency", Unit.FREQUENCY);
        result.figure(LineReport.figure("Impedance, with its SD over the periods", axis, result.rows()));
        run.ifPresent(each -> result.figure(each.figure(apparatus)));
        return lines;
    }

    private static Span stretch(Recording recording, Settings settings) {
        ToIntFunction<Double> index = time -> (int) Math.max(
                0, Math.min(recording.size(), Math.round((time - recording.time(0)) * recording.rate())));
        int from = settings.get(FROM).isNaN() ? 0 : index.applyAsInt(settings.get(FROM));
        return new Span(
                from, Math.max(from, settings.get(TO).isNaN() ? recording.size() : index.applyAsInt(settings.get(TO))));
    }

    /** Each burst gets a row, because the airway may be open in one and shut in the next. */
    private static List<Line> measureBursts(
            Recording recording, List<Burst> bursts, Settings settings, Apparatus apparatus, Result.Builder result)
            throws LungbenchException {
        List<Spectrum> measured = new ArrayList<>();
        for (Burst burst : bursts) {
            double time = recording.time(burst.span().from());
            double duration = burst.span().length() / recording.rate();
            try {
                Oscillation own = new Oscillation(recording, List.of(burst.span()), Optional.empty());
                Spectrum spectrum = apparatus.measure(own, own.given(List.of(burst.hertz())), List.of(), Progress.NONE);
                measured.add(spectrum);
                Row.Builder row =
                        Row.builder().number("time", Range.TIME, time).number("duration", Range.DURATION, duration);
                result.row(LineReport.row(row, spectrum.lines().get(0), spectrum.overlaps()));
            } catch (LungbenchException e) {
                String text = "The burst at " + Numbers.moment(time) + " was left out: "
                        + e.finding().text() + ".";
                result.add(Finding.warning(e.finding().cause(), text).during(time, time + duration));
            }
        }
        if (measured.isEmpty()) {
            throw new LungbenchException(Cause.TOO_FEW, "no burst of oscillation could be measured");
        }
        List<Line> lines = measured.stream().map(each -> each.lines().get(0)).toList();
        IndexSummary indices = new IndexSummary(
                measured.stream().map(each -> new Indices(each.lines())).toList());
        int periods = lines.stream().mapToInt(Line::segments).sum();
        indices.addTo(result.summary(), periods, Double.NaN).count("bursts", lines.size());
        LineReport.explain(lines, measured, result);
        if (!LoadCheck.addIfAsked(result, lines, settings)) {
            indices.explain(lines, result);
        }
        result.figure(
                LineReport.figure("Impedance in each burst, with its SD", new Field("time", Unit.TIME), result.rows()));
        return lines;
    }

    private static List<Double> stated(Settings settings, double rate) throws UsageException {
        double[] given = Quantities.parseList(FREQUENCIES.name(), settings.get(FREQUENCIES), Unit.FREQUENCY);
        List<Double> hertz = DoubleStream.of(given).sorted().distinct().boxed().toList();
        if (hertz.size() > ToneSearch.MOST_TONES || hertz.get(0) <= 0 || hertz.get(hertz.size() - 1) >= rate / 2) {
            throw new UsageException("frequencies takes up to " + ToneSearch.MOST_TONES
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
            throw new LungbenchException(
                    Cause.CHANNEL,
                    "there is no column '" + name + "' to take as the drive",
                    Remedy.set(DRIVE, "none", "does without one"));
        }
        return found;
    }
}
