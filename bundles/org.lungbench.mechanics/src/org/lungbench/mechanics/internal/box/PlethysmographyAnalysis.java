package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.quality.Delay;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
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

    private static final Setting<Double> ASSUMED_FRC = Setting.number(
            "assumed_frc",
            Unit.VOLUME,
            Double.NaN,
            0.01,
            15,
            "Without panting, the FRC for which the apparatus is taken off the specific resistance");

    /** By default, that is the FRC of an average adult, in L, or so many quiet breaths if that is less. */
    private static final double ADULT_FRC = 3;

    private static final double FRC_IN_BREATHS = 6;

    /** An error of half that guess is a tenth of the result if the apparatus is this part of the airways. */
    private static final double MOST_APPARATUS = 0.2;

    /** A breath of this many times the usual size is not a quiet one. */
    private static final double LARGEST_QUIET = 1.75;

    @Override
    public List<Setting<?>> settings() {
        List<Setting<?>> all = new ArrayList<>(BoxCalibration.SETTINGS);
        all.addAll(List.of(DEAD_SPACE, ASSUMED_FRC, LIMITED));
        all.addAll(List.of(Delay.FLOW, ChannelDelays.BOX_DELAY, Warming.THERMAL_LAG, Exclusions.SETTING));
        all.addAll(Conditions.SETTINGS);
        Subject.SETTINGS.stream().filter(each -> !each.name().equals("weight")).forEach(all::add);
        return List.copyOf(all);
    }

    @Override
    public void analyze(Recording logged, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException {
        Row.Builder delays = Row.builder();
        Channel loggedBox = BoxCalibration.channel(logged, settings);
        Recording recording = ChannelDelays.align(logged, loggedBox, settings, result, delays);
        Channel box = recording.channel(Role.BOX);

        Breathing breathing = Breathing.of(Recording.builder(recording.rate())
                .flow(Conditions.atBtps(recording.flow(), settings))
                .build());
        Signal flow = breathing.flow(new Span(0, recording.size()));
        List<Panting> pants = Panting.in(recording, flow, box, Exclusions.of(settings));
        Blows forced = blows(recording, pants, settings);
        List<Breath> quiet = quiet(recording, breathing, box, pants, forced);
        Signal volume = flow.map(each -> Double.isNaN(each) ? 0 : each).integral(recording.rate());
        double boyle = Conditions.dryPressure(settings) * BoxCalibration.litresPerUnit(box, settings, result);
        double deadSpace = settings.get(DEAD_SPACE);
        List<GasVolume> all = PantingRules.apply(pants.stream()
                .map(each -> GasVolume.of(each, boyle, deadSpace, quiet, volume))
                .toList());
        List<GasVolume> accepted = PantingRules.accepted(all);
        addRows(all, quiet, recording, settings, result);
        List<Row> manoeuvres =
                result.rows().stream().filter(row -> row.is("accepted")).toList();
        double conversion = LungVolumes.mean(manoeuvres, "box_to_alveolar");
        double frc = LungVolumes.mean(manoeuvres, "frc");
        boolean panted = !accepted.isEmpty();
        double assumed = settings.get(ASSUMED_FRC).isNaN()
                ? Math.min(ADULT_FRC, FRC_IN_BREATHS * tidal(quiet))
                : settings.get(ASSUMED_FRC);
        double resting = panted ? frc : assumed;
        double sign = panted ? Math.signum(conversion) : -Math.signum(shiftWithFlow(quiet, flow, box.signal()));
        // The same alveolar pressure shifts more volume when the lung is fuller.
        DoubleUnaryOperator scale = above ->
                panted && Double.isNaN(frc) ? conversion : sign * Math.abs(boyle) / (resting + deadSpace + above);
        QuietBreaths breaths =
                QuietBreaths.of(recording, quiet, flow, box.signal(), scale, settings.get(Warming.THERMAL_LAG));
        boolean guessMatters = !panted
                && settings.get(ASSUMED_FRC).isNaN()
                && breaths.apparatusShare(recording.pressure()) > MOST_APPARATUS;
        BreathRows rows =
                new BreathRows(breaths, recording, guessMatters ? Double.NaN : resting, panted, settings.get(LIMITED));

        LungVolumes.addTo(result.summary(), manoeuvres, forced.summary(), rows.specificResistance(breaths.accepted()));
        LungVolumes.explain(result.summary().build(), result);
        result.summary()
                .number("box_to_alveolar", Range.any(Unit.NONE), conversion)
                .number("panting_r_squared", Range.R_SQUARED, LungVolumes.mean(manoeuvres, "panting_r_squared"));
        PantingRules.judge(PantingRules.sizes(accepted), result);
        PantingRules.warn(all, result);
        rows.addMedians(result.summary(), breaths.accepted());

        result.summary()
                .number("btps_factor", Range.notNegative(Unit.NONE), Conditions.factor(settings))
                .count("accepted", accepted.size())
                .count("rejected", all.size() - accepted.size())
                .all(delays.build());
        if (!panted) {
            explainNoPanting(
                    Panting.whyNone(pants, breathing.breaths(), recording.rate()), breaths, rows.frc(), result);
        }
        if (panted || !breaths.all().isEmpty()) {
            breaths.warn(result);
        }
        forced.warn(result);
        rows.addTo(result);
    }

    /** Returns the sum of the box's signal times the flow. Air that flows in expands the gas in the lung. */
    private static double shiftWithFlow(List<Breath> quiet, Signal flow, Signal box) {
        return Signal.medianOf(quiet, breath -> {
            Span span = breath.span();
            double first = box.get(span.from());
            double drift = (box.get(span.to() - 1) - first) / span.length();
            return Signal.generate(span.length(), i -> box.get(span.from() + i) - first - drift * i)
                    .dot(flow.slice(span));
        });
    }

    /** Takes the assumed FRC, which is NaN if the result would depend on it too much. */
    private static void explainNoPanting(Finding why, QuietBreaths breaths, double assumed, Result.Builder result) {
        Remedy frc = Remedy.state(ASSUMED_FRC, "states the subject's FRC, measured or predicted");
        String text = why.text();
        if (breaths.accepted().isEmpty()) {
            text += "; nor do quiet breaths in a calibrated box give a specific resistance";
        } else if (Double.isNaN(assumed)) {
            text += "; and with so much resistance in the apparatus, the specific resistance needs an FRC";
        } else {
            text = "There is only the specific resistance, because " + text + ". The share of the apparatus was"
                    + " taken off for an FRC of " + Unit.VOLUME.format(Math.round(10 * assumed) / 10.0) + ".";
        }
        List<Remedy> remedies = breaths.accepted().isEmpty() ? why.remedies() : List.of(frc);
        Finding all = new Finding(Finding.Severity.WITHHELD, why.causes(), text, remedies, Double.NaN, Double.NaN);
        if (breaths.accepted().isEmpty() || Double.isNaN(assumed)) {
            result.fail(all);
        } else {
            result.add(all);
        }
    }

    private static Blows blows(Recording recording, List<Panting> pants, Settings settings) throws LungbenchException {
        Signal measured = recording.flow();
        // Maximal breaths upset the balance from which the offset is otherwise taken. The closed shutter shows it.
        double zero = pants.isEmpty() ? 0 : Signal.medianOf(pants, each -> each.zero(measured));
        return new Blows(measured.map(each -> each - zero), recording, settings);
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
        return Signal.medianOf(breaths, Breath::inspiredVolume);
    }

    @Override
    public Combination combination() {
        return new LungVolumes();
    }

    private static void addRows(
            List<GasVolume> all, List<Breath> quiet, Recording recording, Settings settings, Result.Builder result)
            throws LungbenchException {
        for (int row = 0; row < all.size(); row++) {
            GasVolume gas = all.get(row);
            Panting panting = gas.panting();
            int until = row + 1 < all.size() ? all.get(row + 1).panting().span().from() : recording.size();
            LinkedBreath linked = LinkedBreath.after(gas, until, tidal(quiet), recording, settings);
            double ifAccepted = panting.isAccepted() ? 1 : Double.NaN;
            result.row(Row.builder()
                    .number("time", Range.TIME, recording.time(panting.span().from()))
                    .text("kind", "panting")
                    .number("gas_volume", LungVolumes.VOLUME, ifAccepted * gas.gas())
                    .number("frc", LungVolumes.VOLUME, ifAccepted * gas.frc())
                    .number("ic", LungVolumes.VOLUME, linked.inspiratory())
                    .number("erv", LungVolumes.VOLUME, linked.expiratory())
                    .number("tlc", LungVolumes.VOLUME, gas.frc() + linked.inspiratory())
                    .number("box_to_alveolar", Range.any(Unit.NONE), ifAccepted * panting.conversion())
                    .number("panting_r_squared", Range.R_SQUARED, panting.rSquared())
                    .number("panting_frequency", Range.FREQUENCY, panting.frequency())
                    .verdict(panting.rejections()));
            result.figure(BoxFigures.panting(panting, recording, recording.channel(Role.BOX))
                    .forRow(row));
        }
    }
}
