package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * Gas volume, effective resistance and flow limitation in a constant-volume body box, as in the flow-limitation paper.
 */
public final class PlethysmographyAnalysis implements Analysis {
    private static final Setting<String> BOX = Setting.text(
            "box",
            "",
            "The column with the box's pressure or shift volume; by default one with 'box' or 'shift' in its name");
    private static final Setting<Double> CALIBRATION = Setting.number(
            "box_compliance",
            Unit.COMPLIANCE,
            Double.NaN,
            1e-9,
            1,
            "Volume pumped into the empty box over the rise of its pressure; auto derives it from box_volume");
    private static final Setting<Double> BOX_VOLUME =
            Setting.number("box_volume", Unit.VOLUME, Double.NaN, 0.01, 5000, "Volume of the empty box");
    private static final Setting<Double> BODY = Setting.number(
            "weight", Unit.NONE, 0, 0, 500, "The subject's weight in kg, whose body takes up part of box_volume");
    private static final Setting<Double> DEAD_SPACE =
            Setting.number("dead_space", Unit.VOLUME, 0, 0, 2, "Gas volume of the apparatus, up to the shutter");
    private static final Setting<Double> LIMITED = Setting.number(
            "min_limited",
            Unit.FRACTION,
            0.1,
            0,
            0.75,
            "Part of expiration with a negative dPA/dV′ from which it counts as flow-limited");
    private static final double BODY_DENSITY = 1.07;
    private static final double ADIABATIC = 1.4;
    private static final double LEAST_R_SQUARED = 0.9;

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(
                        Stream.of(BOX, CALIBRATION, BOX_VOLUME, BODY, DEAD_SPACE, LIMITED),
                        Conditions.SETTINGS.stream())
                .toList();
    }

    @Override
    public void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Channel box = box(recording, settings.get(BOX));
        double factor = Conditions.factor(settings);
        Breathing breathing = Breathing.of(recording);
        Signal flow = breathing.flow(new Span(0, recording.size())).map(each -> factor * each);
        List<Panting> all = Panting.in(recording, flow, recording.pressure(), box.signal());
        List<Panting> pants =
                all.stream().filter(each -> each.rSquared() >= LEAST_R_SQUARED).toList();
        if (pants.isEmpty()) {
            throw new LungbenchException(
                    all.isEmpty()
                            ? "no panting was found: nowhere does the mouth pressure swing for a second"
                                    + " while no air flows"
                            : "in the panting the box does not follow the mouth pressure (r² under 0.9), as"
                                    + " with a leak or a closed glottis");
        }
        List<ForcedExpiration> forced = ForcedExpiration.in(flow, recording.rate());
        List<Span> manoeuvres = Stream.concat(
                        all.stream().map(Panting::span), forced.stream().map(ForcedExpiration::span))
                .sorted(Comparator.comparingInt(Span::from))
                .toList();
        List<Breath> quiet = breathing.breaths().stream()
                .filter(each ->
                        each.followed() && !each.span().touches(manoeuvres) && !recording.isClipped(each.span()))
                .toList();
        Signal volume = flow.map(each -> Double.isNaN(each) ? 0 : each).integral(recording.rate());
        double litresPerUnit = litresPerUnit(box, settings, result);
        ToDoubleFunction<Panting> trapped =
                each -> Conditions.dryPressure(settings) * litresPerUnit / Math.abs(each.conversion());
        double gas = median(pants, trapped) - settings.get(DEAD_SPACE);
        double frc = median(
                        pants,
                        each -> trapped.applyAsDouble(each)
                                - volume.get(each.span().from())
                                + restingVolume(quiet, volume, each.span().from()))
                - settings.get(DEAD_SPACE);
        double conversion = median(pants, Panting::conversion);
        List<BoxBreath> breaths = new ArrayList<>();
        for (Breath breath : quiet) {
            // The same alveolar pressure shifts more volume when the lung is fuller.
            IntToDoubleFunction scale = i -> Double.isNaN(frc)
                    ? conversion
                    : conversion
                            * (gas + settings.get(DEAD_SPACE))
                            / (frc + settings.get(DEAD_SPACE) + volume.get(i) - volume.get(breath.start()));
            measure(recording, breath, flow, box.signal(), scale).ifPresent(breaths::add);
        }
        result.summary()
                .number("gas_volume", Unit.VOLUME, gas)
                .number("frc", Unit.VOLUME, frc)
                .number("box_to_alveolar", Unit.NONE, conversion)
                .number("panting_r_squared", Unit.NONE, median(pants, Panting::rSquared));
        numbers(result.summary(), breaths, recording, settings);
        ForcedExpiration.summarise(forced, result.summary());
        result.summary().number("btps_factor", Unit.NONE, factor);
        if (breaths.isEmpty()) {
            result.warn("There is no quiet breath, so there is no FRC and no resistance.");
        }
        result.figure(BoxFigures.panting(pants.get(0), recording.pressure(), box));
        addRows(breaths, recording, settings, result);
    }

    private static void addRows(
            List<BoxBreath> breaths, Recording recording, Settings settings, Result.Builder result) {
        for (int row = 0; row < breaths.size(); row++) {
            BoxBreath each = breaths.get(row);
            double start = each.limited().length() == 0
                    ? Double.NaN
                    : recording.time(each.breath().start()
                            + each.late().from()
                            + each.limited().from());
            result.row(numbers(
                            Row.builder()
                                    .number(
                                            "time",
                                            Unit.TIME,
                                            recording.time(each.breath().start())),
                            List.of(each),
                            recording,
                            settings)
                    .number("limited_from", Unit.TIME, start));
            result.figure(BoxFigures.breath(each, recording).forRow(row));
        }
    }

    /**
     * At the start and the end of a breath no air flows and the alveoli are at mouth pressure, which fixes the box's
     * drift.
     */
    private static Optional<BoxBreath> measure(
            Recording recording, Breath breath, Signal flow, Signal box, IntToDoubleFunction scale)
            throws LungbenchException {
        int edge = recording.samplesIn(0.02);
        IntToDoubleFunction level = i -> box.mean(Math.max(0, i - edge), Math.min(box.size(), i + edge + 1));
        int size = breath.span().length();
        double first = level.applyAsDouble(breath.start());
        double drift = (level.applyAsDouble(breath.end()) - first) / size;
        return BoxBreath.of(
                breath,
                flow.slice(breath.start(), breath.end()),
                Signal.generate(
                        size,
                        i -> scale.applyAsDouble(breath.start() + i)
                                * (box.get(breath.start() + i) - first - drift * i)),
                recording.pressure().slice(breath.start(), breath.end()),
                edge);
    }

    private static Row.Builder numbers(Row.Builder row, List<BoxBreath> some, Recording recording, Settings settings) {
        double part = median(some, BoxBreath::limitedPart);
        return row.number("effective_resistance", Unit.RESISTANCE, median(some, BoxBreath::effectiveResistance))
                .number(
                        "pressure_r_squared",
                        Unit.NONE,
                        median(some, each -> each.pressureFit().rSquared()))
                .number(
                        "flow_r_squared",
                        Unit.NONE,
                        median(some, each -> each.flowFit().rSquared()))
                .number(
                        "limited_time",
                        Unit.TIME,
                        median(some, each -> each.limited().length() / recording.rate()))
                .flag("flow_limited", Double.isNaN(part) ? null : Boolean.valueOf(part >= settings.get(LIMITED)));
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return Signal.of(items.stream().mapToDouble(value).toArray()).median();
    }

    /** The end-expiratory level of the five quiet breaths nearest to a sample, preferring those before it. */
    private static double restingVolume(List<Breath> quiet, Signal volume, int sample) {
        List<Breath> nearest = quiet.stream()
                .sorted(Comparator.comparing((Breath each) -> each.start() > sample)
                        .thenComparingInt(each -> Math.abs(each.start() - sample)))
                .limit(5)
                .toList();
        return median(nearest, each -> volume.get(each.end()));
    }

    private static Channel box(Recording recording, String name) throws LungbenchException {
        return recording.channels().stream()
                .filter(each -> each.role() == Role.OTHER
                        && (name.isEmpty()
                                ? each.name().matches("(?i).*(box|shift).*")
                                : each.name().equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow(() -> new LungbenchException(
                        "no column with the box's signal was found; name it with --set box=COLUMN"));
    }

    /** The shift volume that one unit of the box's signal stands for, or NaN if the box is not calibrated. */
    private static double litresPerUnit(Channel box, Settings settings, Result.Builder result) throws UsageException {
        double volume = settings.get(BOX_VOLUME);
        double free = Double.isNaN(volume) ? 1 : 1 - settings.get(BODY) / BODY_DENSITY / volume;
        if (free <= 0) {
            throw new UsageException("a body of that weight does not fit into box_volume");
        }
        if (box.unit().isCompatible(Unit.VOLUME)) {
            return free;
        }
        double compliance = settings.get(CALIBRATION).isNaN()
                ? volume / (ADIABATIC * settings.get(Conditions.BAROMETRIC))
                : settings.get(CALIBRATION);
        if (!box.unit().isCompatible(Unit.PRESSURE) || Double.isNaN(compliance)) {
            result.warn("There are no gas volumes, because the box is not calibrated: its column needs a unit"
                    + " of volume, or one of pressure with --set box_compliance or box_volume.");
            return Double.NaN;
        }
        if (settings.get(BODY) == 0 || Double.isNaN(volume)) {
            result.warn("Without both weight and box_volume the body's own volume is not allowed for, so gas"
                    + " volumes read about a tenth too high.");
        }
        return free * compliance;
    }
}
