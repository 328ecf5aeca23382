package org.lungbench.mechanics.internal;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Plateau pressure, static compliance and the two pressure drops of each end-inspiratory pause. */
public final class HoldAnalysis extends BreathAnalysis {
    private static final Setting<Double> MIN_DURATION =
            Setting.number("min_duration", Unit.TIME, 0.25, 0.1, 30, "Shortest pause that counts as a hold");
    private static final Setting<Double> MAX_DRIFT = Setting.number(
            "max_drift",
            Unit.FREQUENCY,
            0.3,
            0,
            100,
            "Reject a plateau that still moves by more than this part of the driving pressure a second");
    /** A pause with less pressure above PEEP, in Pa, is a subject holding the breath. */
    private static final double LEAST_DRIVING_PRESSURE = 50;
    /** Below this part of the mean inspiratory flow, the fast drop is too small to give a resistance. */
    private static final double LEAST_FLOW = 0.4;

    private record Measured(Hold hold, double time, double duration, double peep, double meanFlow, String reason) {
        double sound(double value) {
            return reason.isEmpty() ? value : Double.NaN;
        }

        boolean stopsAtSpeed() {
            return hold.flow() > LEAST_FLOW * meanFlow;
        }

        double perFlow(double drop) {
            return stopsAtSpeed() && hold.abrupt() && drop > 0 ? sound(drop / hold.flow()) : Double.NaN;
        }
    }

    public HoldAnalysis() {
        super(MIN_DURATION, MAX_DRIFT, Exclusions.SETTING);
    }

    @Override
    void measure(Recording recording, Breathing breathing, Settings values, Result.Builder result)
            throws LungbenchException {
        Signal pressure = recording.pressure();
        Exclusions exclusions = Exclusions.of(values);
        List<Measured> all = new ArrayList<>();
        for (Breath breath : breathing.breaths()) {
            Hold.of(recording, pressure, breathing, breath, values.get(MIN_DURATION))
                    .map(hold -> judge(recording, pressure, hold, values.get(MAX_DRIFT), exclusions))
                    .filter(each -> !(each.hold().plateau() - each.peep() < LEAST_DRIVING_PRESSURE))
                    .ifPresent(all::add);
        }
        for (Measured each : all) {
            result.row(numbers(
                            Row.builder()
                                    .number("time", Unit.TIME, each.time())
                                    .number("duration", Unit.TIME, each.duration()),
                            List.of(each))
                    .flag("accepted", each.reason().isEmpty())
                    .text("reason", each.reason()));
        }
        List<Measured> accepted =
                all.stream().filter(each -> each.reason().isEmpty()).toList();
        numbers(result.summary(), accepted)
                .count("accepted", accepted.size())
                .count("rejected", all.size() - accepted.size());
        if (accepted.isEmpty()) {
            result.fail(
                    all.isEmpty()
                            ? "no hold was found: no inspiration ends in a pause of "
                                    + Unit.TIME.format(values.get(MIN_DURATION))
                                    + " without flow and with the pressure above PEEP"
                            : "every hold was rejected; the rows say why");
        }
        if (accepted.stream()
                .anyMatch(each -> each.stopsAtSpeed() && !each.hold().abrupt())) {
            result.warn("The flow stops gradually or is filtered, so the line between the fast and the slow"
                    + " drop is uncertain, and such holds give no resistance.");
        }
        draw(recording, pressure, all, result);
    }

    private static Measured judge(
            Recording recording, Signal pressure, Hold hold, double maxDrift, Exclusions exclusions) {
        Breath breath = hold.breath();
        int expiration = breath.end() - breath.expirationStart();
        double peep = endExpiratory(recording, pressure, breath.start(), expiration);
        if (Double.isNaN(peep) && !Double.isNaN(breath.expiredVolume())) {
            peep = endExpiratory(recording, pressure, breath.end(), expiration);
        }
        double drift = hold.lateSlope() / (hold.plateau() - peep);
        String reason = "";
        if (exclusions.covers(recording.time(hold.span().from()))) {
            reason = Exclusions.REASON;
        } else if (Double.isNaN(drift + hold.first())) {
            reason = "cut off: pressure samples are missing";
        } else if (recording.isClipped(new Span(breath.start(), hold.span().to()))) {
            reason = "clipping: a signal is at the limit of its sensor";
        } else if (Math.abs(drift) > maxDrift) {
            reason = "no plateau: the pressure still "
                    + (drift < 0 ? "falls, as with a leak" : "rises, as with an effort");
        }
        return new Measured(
                hold,
                recording.time(hold.span().from()),
                hold.span().length() / recording.rate(),
                peep,
                breath.inspiredVolume() * recording.rate() / (hold.span().from() - breath.start()),
                reason);
    }

    /** Adds the medians over some holds; over one hold, those are its own values. */
    private static Row.Builder numbers(Row.Builder row, List<Measured> some) {
        return row.number(
                        "plateau",
                        Unit.PRESSURE,
                        median(some, each -> each.sound(each.hold().plateau())))
                .number(
                        "compliance",
                        Unit.COMPLIANCE,
                        median(
                                some,
                                each -> each.sound(each.hold().breath().inspiredVolume()
                                        / (each.hold().plateau() - each.peep()))))
                .number("peep", Unit.PRESSURE, median(some, Measured::peep))
                .number(
                        "peak_pressure",
                        Unit.PRESSURE,
                        median(some, each -> each.hold().peak()))
                .number(
                        "inspired_volume",
                        Unit.VOLUME,
                        median(some, each -> each.hold().breath().inspiredVolume()))
                .number(
                        "fast_drop",
                        Unit.PRESSURE,
                        median(
                                some,
                                each -> each.sound(
                                        each.hold().last() - each.hold().first())))
                .number(
                        "slow_drop",
                        Unit.PRESSURE,
                        median(
                                some,
                                each -> each.sound(
                                        each.hold().first() - each.hold().plateau())))
                .number(
                        "resistance",
                        Unit.RESISTANCE,
                        median(
                                some,
                                each -> each.perFlow(
                                        each.hold().last() - each.hold().first())));
    }

    private static void draw(Recording recording, Signal pressure, List<Measured> all, Result.Builder result)
            throws LungbenchException {
        Signal ends = each(all, each -> recording.time(each.hold().span().to()));
        result.figure(new Figure(
                "End-inspiratory holds",
                TIME,
                new Figure.Panel(
                        "pressure",
                        Unit.PRESSURE,
                        trace("pressure", recording, pressure, new Span(0, recording.size())),
                        new Figure.Series(
                                "plateau",
                                Figure.Style.POINTS,
                                ends,
                                each(all, each -> each.sound(each.hold().plateau()))),
                        new Figure.Series(
                                "rejected",
                                Figure.Style.CROSSES,
                                ends,
                                each(
                                        all,
                                        each -> each.reason().isEmpty()
                                                ? Double.NaN
                                                : each.hold().plateau())))));
        for (int row = 0; row < all.size(); row++) {
            Hold hold = all.get(row).hold();
            double time = all.get(row).time();
            Span span = new Span(
                    hold.breath().start(),
                    Math.min(hold.breath().end(), hold.span().to() + recording.samplesIn(0.5)));
            result.figure(new Figure(
                            "Hold at " + Numbers.moment(time),
                            TIME,
                            new Figure.Panel(
                                    "pressure",
                                    Unit.PRESSURE,
                                    trace("pressure", recording, pressure, span),
                                    new Figure.Series(
                                            "before, P1, plateau",
                                            Figure.Style.POINTS,
                                            Signal.of(time, time, ends.get(row)),
                                            Signal.of(hold.last(), hold.first(), hold.plateau()))),
                            new Figure.Panel("flow", Unit.FLOW, trace("flow", recording, recording.flow(), span)))
                    .forRow(row));
        }
    }
}
