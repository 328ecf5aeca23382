package org.lungbench.mechanics.internal.box;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.Conditions;
import org.lungbench.mechanics.internal.spirometry.Blow;
import org.lungbench.mechanics.internal.spirometry.Blows;

/**
 * Gas volume, effective resistance and flow limitation in a constant-volume body box, as in the flow-limitation paper.
 */
public final class PlethysmographyAnalysis implements Analysis {
    private static final Setting<Double> DEAD_SPACE =
            Setting.number("dead_space", Unit.VOLUME, 0, 0, 2, "Gas volume of the apparatus, up to the shutter");
    private static final Setting<Double> LIMITED = Setting.number(
            "min_limited",
            Unit.FRACTION,
            0.1,
            0,
            0.75,
            "Part of expiration with a negative dPA/dV′ from which it counts as flow-limited");

    /** A breath of this many times the usual size is not a quiet one. */
    private static final double LARGEST_QUIET = 1.75;

    @Override
    public List<Setting<?>> settings() {
        List<Setting<?>> own = List.of(
                DEAD_SPACE,
                LIMITED,
                ChannelDelays.FLOW_DELAY,
                ChannelDelays.BOX_DELAY,
                Warming.THERMAL_LAG,
                Exclusions.SETTING);
        return Stream.of(
                        BoxCalibration.SETTINGS,
                        own,
                        Conditions.SETTINGS,
                        Subject.SETTINGS.stream()
                                .filter(each -> !each.name().equals("weight"))
                                .toList())
                .<Setting<?>>flatMap(List::stream)
                .toList();
    }

    @Override
    public void analyze(Recording logged, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Channel loggedBox = BoxCalibration.channel(logged, settings);
        ChannelDelays delays = ChannelDelays.of(logged, loggedBox.signal(), settings);
        Recording recording = delays.align(logged, loggedBox);
        Channel box = recording.channel(Role.OTHER);

        Signal measured = recording.flow();
        Breathing breathing = Breathing.of(Recording.builder(recording.rate())
                .flow(Conditions.atBtps(measured, settings))
                .build());
        Signal flow = breathing.flow(new Span(0, recording.size()));
        List<Panting> pants = Panting.in(recording, flow, box, Exclusions.of(settings));
        if (pants.isEmpty()) {
            throw new LungbenchException(
                    "no panting was found: nowhere does the mouth pressure swing for a second while no air"
                            + " flows, which a leak at the shutter would also prevent");
        }
        Blows forced = blows(recording, pants, settings);
        List<Breath> quiet = quiet(recording, breathing, box, pants, forced);
        Signal volume = flow.map(each -> Double.isNaN(each) ? 0 : each).integral(recording.rate());
        double boyle = Conditions.dryPressure(settings) * BoxCalibration.litresPerUnit(box, settings, result);
        double deadSpace = settings.get(DEAD_SPACE);
        List<GasVolume> all = PantingRules.apply(pants.stream()
                .map(each -> GasVolume.of(each, boyle, deadSpace, quiet, volume))
                .toList());
        List<GasVolume> accepted = PantingRules.accepted(all);
        double conversion = mean(accepted, each -> each.panting().conversion());
        double frc = mean(accepted, GasVolume::frc);
        // The same alveolar pressure shifts more volume when the lung is fuller.
        DoubleUnaryOperator scale =
                above -> Double.isNaN(frc) ? conversion : Math.copySign(boyle, conversion) / (frc + deadSpace + above);
        QuietBreaths breaths =
                QuietBreaths.of(recording, quiet, flow, box.signal(), scale, settings.get(Warming.THERMAL_LAG));
        addRows(all, quiet, recording, settings, result);
        List<Row> panted =
                result.rows().stream().filter(row -> row.is("accepted")).toList();
        LungVolumes.addTo(
                result.summary(),
                panted,
                forced.summary(),
                BoxBreath.median(breaths.accepted(), BoxBreath::effectiveResistance));
        LungVolumes.explain(result.summary().build(), result);
        result.summary()
                .number("box_to_alveolar", Unit.NONE, conversion)
                .number("panting_r_squared", Unit.NONE, LungVolumes.mean(panted, "panting_r_squared"));
        PantingRules.judge(PantingRules.sizes(accepted), result);
        PantingRules.warnOfPace(accepted, result);
        resistance(result.summary(), breaths.accepted(), recording, settings);

        result.summary()
                .number("btps_factor", Unit.NONE, Conditions.factor(settings))
                .count("accepted", accepted.size())
                .count("rejected", all.size() - accepted.size());
        delays.report(recording.rate(), settings, result);
        if (accepted.isEmpty()) {
            result.fail("every panting manoeuvre was rejected; " + pants.get(0).reason());
        } else {
            breaths.warn(result);
        }
        forced.warn(result);
        addRows(breaths, all.size(), recording, settings, result);
    }

    private static Blows blows(Recording recording, List<Panting> pants, Settings settings) throws LungbenchException {
        Signal measured = recording.flow();
        // Maximal breaths upset the balance from which the offset is otherwise taken. The closed shutter shows it.
        double zero = Signal.of(pants.stream()
                        .mapToDouble(each -> meanOver(measured, each.span()))
                        .toArray())
                .median();
        return new Blows(
                Conditions.atBtps(measured.map(each -> each - zero), settings),
                recording,
                Subject.of(settings).age(),
                Exclusions.of(settings));
    }

    private static List<Breath> quiet(
            Recording recording, Breathing breathing, Channel box, List<Panting> pants, Blows forced) {
        List<Span> manoeuvres = Stream.concat(
                        pants.stream().map(Panting::span), forced.all().stream().map(Blow::span))
                .toList();
        List<Breath> whole = breathing.breaths().stream()
                .filter(each -> each.followed()
                        && !recording.isClipped(each.span())
                        && !each.span().touches(box.clipped()))
                .filter(each -> manoeuvres.stream().noneMatch(span -> span.touches(List.of(each.span()))))
                .toList();
        double usual = tidal(whole);
        return whole.stream()
                .filter(each -> Math.max(each.inspiredVolume(), each.expiredVolume()) < LARGEST_QUIET * usual)
                .toList();
    }

    private static double tidal(List<Breath> breaths) {
        return Signal.generate(breaths.size(), k -> breaths.get(k).inspiredVolume())
                .median();
    }

    private static double meanOver(Signal signal, Span span) {
        return signal.mean(span.from(), span.to());
    }

    @Override
    public Combination combination() {
        return new BoxCombination();
    }

    private static void addRows(
            List<GasVolume> all, List<Breath> quiet, Recording recording, Settings settings, Result.Builder result)
            throws LungbenchException {
        for (int row = 0; row < all.size(); row++) {
            GasVolume gas = all.get(row);
            Panting panting = gas.panting();
            LinkedBreath linked = LinkedBreath.after(
                    gas,
                    row + 1 < all.size() ? all.get(row + 1).panting().span().from() : recording.size(),
                    tidal(quiet),
                    recording,
                    settings);
            double ifAccepted = panting.isAccepted() ? 1 : Double.NaN;
            result.row(Row.builder()
                    .number("time", Unit.TIME, recording.time(panting.span().from()))
                    .text("kind", "panting")
                    .number("gas_volume", Unit.VOLUME, ifAccepted * gas.gas())
                    .number("frc", Unit.VOLUME, ifAccepted * gas.frc())
                    .number("ic", Unit.VOLUME, linked.inspiratory())
                    .number("erv", Unit.VOLUME, linked.expiratory())
                    .number("tlc", Unit.VOLUME, gas.frc() + linked.inspiratory())
                    .number("box_to_alveolar", Unit.NONE, ifAccepted * panting.conversion())
                    .number("panting_r_squared", Unit.NONE, panting.rSquared())
                    .number("panting_frequency", Unit.FREQUENCY, panting.frequency())
                    .flag("accepted", panting.isAccepted())
                    .text("reason", panting.reason()));
            result.figure(BoxFigures.panting(panting, recording, recording.channel(Role.OTHER))
                    .forRow(row));
        }
    }

    private static void addRows(
            QuietBreaths breaths, int firstRow, Recording recording, Settings settings, Result.Builder result) {
        for (int k = 0; k < breaths.all().size(); k++) {
            BoxBreath each = breaths.all().get(k);
            String reason = breaths.reason(each);
            double start = each.limited().length() == 0 || !reason.isEmpty()
                    ? Double.NaN
                    : recording.time(each.breath().start()
                            + each.late().from()
                            + each.limited().from());
            Row.Builder row = Row.builder()
                    .number("time", Unit.TIME, recording.time(each.breath().start()))
                    .text("kind", "breath");
            result.row(resistance(row, reason.isEmpty() ? List.of(each) : List.of(), recording, settings)
                    .number("limited_from", Unit.TIME, start)
                    .flag("accepted", reason.isEmpty())
                    .text("reason", reason));
            result.figure(BoxFigures.breath(each, reason, recording).forRow(firstRow + k));
        }
    }

    private static Row.Builder resistance(
            Row.Builder row, List<BoxBreath> some, Recording recording, Settings settings) {
        double part = BoxBreath.median(some, BoxBreath::limitedPart);
        return row.number(
                        "effective_resistance", Unit.RESISTANCE, BoxBreath.median(some, BoxBreath::effectiveResistance))
                .number(
                        "pressure_r_squared",
                        Unit.NONE,
                        BoxBreath.median(some, each -> each.pressureFit().rSquared()))
                .number(
                        "flow_r_squared",
                        Unit.NONE,
                        BoxBreath.median(some, each -> each.flowFit().rSquared()))
                .number(
                        "limited_time",
                        Unit.TIME,
                        BoxBreath.median(some, each -> each.limited().length() / recording.rate()))
                .flag("flow_limited", Double.isNaN(part) ? null : Boolean.valueOf(part >= settings.get(LIMITED)));
    }

    private static double mean(List<GasVolume> some, ToDoubleFunction<GasVolume> value) {
        return some.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
