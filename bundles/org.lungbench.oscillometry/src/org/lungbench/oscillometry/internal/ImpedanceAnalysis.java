package org.lungbench.oscillometry.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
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
    private static final Setting<Double> FLOW_DELAY = Setting.number(
            "flow_delay", Unit.TIME, 0, -0.5, 0.5, "How much later the flow is recorded than the pressure");
    private static final Setting<Double> FROM =
            Setting.number("from", Unit.TIME, Double.NaN, -1e9, 1e9, "Start of the stretch to analyse");
    private static final Setting<Double> TO = Setting.number("to", Unit.TIME, Double.NaN, -1e9, 1e9, "Its end");
    private static final double LOW_COHERENCE = 0.9;

    @Override
    public List<Setting<?>> settings() {
        return List.of(FREQUENCIES, DRIVE, FLOW_DELAY, FROM, TO);
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Optional<Signal> drive = drive(recording, settings.get(DRIVE));
        Span span = stretch(recording, settings);
        Oscillation oscillation = new Oscillation(recording, span, drive);
        boolean unaided = drive.isEmpty() && settings.get(FREQUENCIES).isBlank();
        List<Burst> bursts = unaided ? Burst.in(recording, span, progress) : List.of();
        if (!bursts.isEmpty()) {
            measureBursts(recording, bursts, settings, result);
            return;
        }
        Optional<Excitation> excitation = settings.get(FREQUENCIES).isBlank()
                ? oscillation.search()
                : Optional.of(oscillation.given(stated(settings, recording.rate())));
        List<Line> found = excitation.isEmpty()
                ? List.of()
                : oscillation.measure(excitation.get(), settings.get(FLOW_DELAY), progress);
        // Slow lines that drift in phase are breathing, even where a CPAP device hides its usual sign.
        List<Line> lines = unaided
                        && oscillation.isUnreferenced()
                        && found.stream().allMatch(line -> line.hertz() < Oscillation.BREATHING)
                ? List.of()
                : found;
        lines.forEach(line -> result.row(row(Row.builder(), line, oscillation.overlaps())));
        summarise(List.of(new Indices(lines)), result)
                .count("periods", lines.isEmpty() ? 0 : lines.get(0).segments() + (oscillation.overlaps() ? 1 : 0))
                .number("period", Unit.TIME, excitation.map(Excitation::segment).orElse(Double.NaN));
        if (lines.isEmpty()) {
            result.fail("no oscillation was found: no tone stands out in "
                    + (drive.isPresent() ? "the drive" : "both pressure and flow")
                    + (oscillation.breathes() ? ", apart from the subject's own breathing" : "")
                    + (oscillation.isVentilated()
                            ? ", apart from the harmonics of ordinary ventilation, for which there is"
                                    + " --method mechanics"
                            : "")
                    + "; --set frequencies names tones, and from and to a stretch");
            return;
        }
        explain(lines, oscillation, result);
        if (unaided && lines.stream().allMatch(line -> line.hertz() < Oscillation.BREATHING / 2)) {
            result.warn("All tones are as slow as breathing. If the subject breathed and no pump drove"
                    + " them, this is not the lung's impedance.");
        }
        Signal hertz = Signal.generate(lines.size(), k -> lines.get(k).hertz());
        result.figure(new Figure(
                "Impedance, with its SD over the periods",
                new Field("frequency", Unit.FREQUENCY),
                panel("resistance", hertz, lines, Complex::getReal),
                panel("reactance", hertz, lines, Complex::getImaginary)));
    }

    private static Span stretch(Recording recording, Settings settings) {
        ToIntFunction<Double> index = time -> (int) Math.max(
                0, Math.min(recording.size(), Math.round((time - recording.time(0)) * recording.rate())));
        int from = settings.get(FROM).isNaN() ? 0 : index.applyAsInt(settings.get(FROM));
        return new Span(
                from, Math.max(from, settings.get(TO).isNaN() ? recording.size() : index.applyAsInt(settings.get(TO))));
    }

    /** Each burst gets a row, because the airway may be open in one and shut in the next. */
    private static void measureBursts(Recording recording, List<Burst> bursts, Settings settings, Result.Builder result)
            throws LungbenchException {
        List<Line> lines = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        Oscillation last = new Oscillation(recording, bursts.get(0).span(), Optional.empty());
        for (Burst burst : bursts) {
            double time = recording.time(burst.span().from());
            try {
                last = new Oscillation(recording, burst.span(), Optional.empty());
                Line line = last.measure(last.given(List.of(burst.hertz())), settings.get(FLOW_DELAY), Progress.NONE)
                        .get(0);
                lines.add(line);
                times.add(time);
                result.row(row(
                        Row.builder()
                                .number("time", Unit.TIME, time)
                                .number("duration", Unit.TIME, burst.span().length() / recording.rate()),
                        line,
                        last.overlaps()));
            } catch (LungbenchException e) {
                result.warn("The burst at " + Numbers.moment(time) + " was left out: " + e.getMessage() + ".");
            }
        }
        summarise(lines.stream().map(line -> new Indices(List.of(line))).toList(), result)
                .count("periods", lines.stream().mapToInt(Line::segments).sum())
                .number("period", Unit.TIME, Double.NaN)
                .count("bursts", lines.size());
        if (lines.isEmpty()) {
            result.fail("no burst of oscillation could be measured");
            return;
        }
        explain(lines, last, result);
        Signal starts = Signal.generate(times.size(), times::get);
        result.figure(new Figure(
                "Impedance in each burst, with its SD",
                new Field("time", Unit.TIME),
                panel("resistance", starts, lines, Complex::getReal),
                panel("reactance", starts, lines, Complex::getImaginary)));
    }

    /** Gives each index as its median over the stretches. */
    private static Row.Builder summarise(List<Indices> all, Result.Builder result) {
        ToDoubleFunction<ToDoubleFunction<Indices>> median =
                index -> Signal.of(all.stream().mapToDouble(index).toArray()).median();
        return result.summary()
                .number("elastance", Unit.ELASTANCE, median.applyAsDouble(Indices::elastance))
                .number("r5", Unit.RESISTANCE, median.applyAsDouble(each -> each.resistance(5)))
                .number("r20", Unit.RESISTANCE, median.applyAsDouble(each -> each.resistance(20)))
                .number(
                        "r5_r20",
                        Unit.RESISTANCE,
                        median.applyAsDouble(each -> each.resistance(5) - each.resistance(20)))
                .number("x5", Unit.RESISTANCE, median.applyAsDouble(each -> each.reactance(5)))
                .number("ax", Unit.ELASTANCE, median.applyAsDouble(Indices::reactanceArea))
                .number("resonance", Unit.FREQUENCY, median.applyAsDouble(Indices::resonance));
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
                .filter(channel -> channel.role() == Role.OTHER
                        && channel.name().equalsIgnoreCase(name.equals("auto") ? "drive" : name))
                .map(Channel::signal)
                .findFirst();
        if (found.isEmpty() && !List.of("auto", "none").contains(name)) {
            throw new LungbenchException("there is no column '" + name + "' to take as the drive");
        }
        return found;
    }

    private static Row.Builder row(Row.Builder row, Line line, boolean overlapping) {
        // Neighbouring Hann windows correlate by 1/6, so four of them are worth three separate ones.
        double root = Math.sqrt(line.segments() * (overlapping ? 0.75 : 1));
        return row.number("frequency", Unit.FREQUENCY, line.hertz())
                .number("resistance", Unit.RESISTANCE, line.resistance())
                .number("reactance", Unit.RESISTANCE, line.reactance())
                .number("elastance", Unit.ELASTANCE, -2 * Math.PI * line.hertz() * line.reactance())
                .number("coherence", Unit.NONE, line.coherence())
                .number("resistance_sd", Unit.RESISTANCE, line.sd().getReal())
                .number("reactance_sd", Unit.RESISTANCE, line.sd().getImaginary())
                // Few periods give an SD too rough to weight a fit by.
                .number(
                        "resistance_se",
                        Unit.RESISTANCE,
                        line.segments() < 8 ? Double.NaN : line.sd().getReal() / root)
                .number(
                        "reactance_se",
                        Unit.RESISTANCE,
                        line.segments() < 8 ? Double.NaN : line.sd().getImaginary() / root);
    }

    private static void explain(List<Line> lines, Oscillation oscillation, Result.Builder result) {
        Function<Predicate<Line>, String> where = test -> lines.stream()
                .filter(test)
                .map(line -> Numbers.brief(line.hertz()))
                .distinct()
                .collect(Collectors.joining(", "));
        String negative = where.apply(line -> line.resistance() < 0);
        if (!negative.isEmpty()) {
            result.warn("The resistance is negative at " + negative
                    + " Hz, which no passive lung gives. Suspect a delay between the channels (--set"
                    + " flow_delay), or the sign of flow.");
        }
        String incoherent = where.apply(line -> line.coherence() < LOW_COHERENCE);
        if (!incoherent.isEmpty()) {
            result.warn("The coherence is under 0.9 at " + incoherent + " Hz. Nothing was excluded for that.");
        }
        if (oscillation.isUnreferenced()) {
            result.warn("The tones do not keep their phase and no drive is recorded (--set drive=COLUMN), so"
                    + " any breathing biases the result.");
        }
        if (lines.get(0).segments() < 2) {
            result.warn("There is only one period, so there is no coherence and no SD.");
        }
        if (oscillation.skipped() > 0) {
            result.warn("Left out for gaps or clipping: " + Numbers.count(oscillation.skipped(), "segment") + ".");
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
