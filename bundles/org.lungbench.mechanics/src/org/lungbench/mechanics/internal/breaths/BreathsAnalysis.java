package org.lungbench.mechanics.internal.breaths;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Volumes, times and pressures of each breath. It needs only flow. */
public final class BreathsAnalysis extends BreathAnalysis {
    private static final List<String> MEDIANS = List.of(
            "inspired_volume", "expired_volume", "inspiratory_time", "expiratory_time", "peak_pressure", "peep");

    /** An expiration is over when this part of its volume has left. */
    private static final double EMPTIED = 0.9;
    /** Up to this many usual breaths may be lost at the ends, and this share of the time besides, without a warning. */
    private static final double CUT_BREATHS = 2;

    private static final double TOLERATED = 0.1;

    public BreathsAnalysis() {
        super("breaths", (settings, result) -> new BreathSummary(result));
    }

    /** The sums over the breaths so far. */
    private static final class BreathSummary implements Summary {
        private final Result.Builder result;
        private double covered;
        private double usual = Double.NaN;
        private long cycles;
        private long samples;
        private double expired;

        BreathSummary(Result.Builder result) {
            this.result = result;
        }

        @Override
        public void add(Part part) throws LungbenchException {
            Recording recording = part.recording();
            Optional<Signal> pressure = recording.find(Role.PRESSURE).map(Channel::signal);
            DoubleTriggers doubles = new DoubleTriggers(part.breathing().breaths(), recording.rate());
            if (!part.own().isEmpty()) {
                usual = Signal.medianOf(part.own(), each -> each.span().length());
            }
            for (Breath breath : part.own()) {
                // A pause belongs to its breath for as long as one usual breath lasts.
                covered += Math.min(breath.span().length(), untilEmptied(part.breathing(), breath) + usual);
                result.row(row(recording, part.breathing(), breath, pressure)
                        .flag("double_trigger", doubles.startsAt(breath)));
                if (breath.followed()) {
                    cycles++;
                    samples += breath.span().length();
                    expired += breath.expiredVolume();
                }
            }

            if (part.pieces().isWhole()) {
                draw(recording, part.breathing(), result);
            }
        }

        @Override
        public void finish(Recording whole, double offset) throws LungbenchException {
            if (whole.find(Role.PRESSURE).isEmpty()) {
                Finding why = whole.whyMissing(Role.PRESSURE);
                String text = "There are no pressures, because " + why.text() + ".";
                result.add(Finding.note(why.cause(), text, why.remedies().toArray(Remedy[]::new)));
            } else if (whole.channel(Role.PRESSURE).isOesophagealPressure()) {
                result.warn(
                        Cause.CHANNEL,
                        "The pressure is oesophageal, so peak_pressure and peep are not those of the airway.");
            }
            List<Row> rows = result.rows();
            double seconds = samples / whole.rate();
            result.summary()
                    .count("breaths", rows.size())
                    .number("frequency", Range.FREQUENCY, cycles / seconds)
                    .number("ventilation", Range.FLOW, expired / seconds);
            for (Field field : rows.isEmpty() ? List.<Field>of() : rows.get(0).fields()) {
                if (MEDIANS.contains(field.name())) {
                    result.summary().number(field, Signal.medianOf(rows, row -> row.number(field.name())));
                }
            }
            long doubled = rows.stream().filter(row -> row.is("double_trigger")).count();
            double outside = whole.size() - covered;
            result.summary()
                    .number("flow_offset", Range.SIGNED_FLOW, offset)
                    .count("double_triggers", doubled)
                    .number("outside_breaths", Range.PART, outside / whole.size());
            if (doubled > 0) {
                result.warn(
                        Cause.of("double trigger"),
                        "Found " + Numbers.count(doubled, "double trigger")
                                + ". Each counts as two breaths, and the lung then holds nearly the volume of both.");
            }
            if (outside > CUT_BREATHS * usual + TOLERATED * whole.size()) {
                String text = Numbers.percent(outside / whole.size()) + " of the recording ("
                        + Unit.TIME.format(outside / whole.rate())
                        + ") lies in no breath: the flow pauses there, has gaps, or is too"
                        + " small beside its noise or the other breaths.";
                result.add(Finding.warning(Cause.of("apnoea"), text).or(Cause.GAP, Cause.NOISE, Cause.VARIABILITY));
            }
        }
    }

    private static int untilEmptied(Breathing breathing, Breath breath) {
        Signal volume = breathing.volume(new Span(breath.expirationStart(), breath.end()));
        int emptied = 0;
        while (emptied < volume.size() && volume.get(emptied) > EMPTIED * volume.min()) {
            emptied++;
        }
        return breath.expirationStart() - breath.start() + emptied;
    }

    private static void draw(Recording recording, Breathing breathing, Result.Builder result)
            throws LungbenchException {
        List<Breath> breaths = breathing.breaths();
        Signal flow = recording.flow();
        Signal starts = Signal.of(breaths, breath -> recording.time(breath.start()));
        result.figure(new Figure(
                "Breaths",
                TIME,
                new Figure.Panel(
                        "flow",
                        Unit.FLOW,
                        trace("flow", recording, flow, new Span(0, recording.size())),
                        points("start of breath", starts, breaths, breath -> breathing.offset(breath.start()))),
                new Figure.Panel(
                        "volume",
                        Unit.VOLUME,
                        points("inspired", starts, breaths, Breath::inspiredVolume),
                        points("expired", starts, breaths, Breath::expiredVolume))));
    }

    private static Row.Builder row(Recording recording, Breathing breathing, Breath breath, Optional<Signal> pressure) {
        Signal flow = breathing.flow(breath.span());
        int expiration = breath.end() - breath.expirationStart();
        double peak = pressure.map(p -> p.slice(breath.start(), breath.expirationStart()))
                .map(Signal::max)
                .orElse(Double.NaN);
        double peep = pressure.isEmpty() || Double.isNaN(breath.expiredVolume())
                ? Double.NaN
                : endExpiratory(recording, pressure.get(), breath.end(), expiration);
        return Row.builder()
                .number("time", Range.TIME, recording.time(breath.start()))
                .number("inspired_volume", Range.VOLUME, breath.inspiredVolume())
                .number("expired_volume", Range.VOLUME, breath.expiredVolume())
                .number(
                        "inspiratory_time",
                        Range.DURATION,
                        (breath.expirationStart() - breath.start()) / recording.rate())
                .number(
                        "expiratory_time",
                        Range.DURATION,
                        breath.followed() ? expiration / recording.rate() : Double.NaN)
                .number("peak_inspiratory_flow", Range.FLOW, flow.max())
                .number("peak_expiratory_flow", Range.FLOW, -flow.min())
                .number("peak_pressure", Range.PRESSURE, peak)
                .number("peep", Range.PRESSURE, peep)
                .flag("clipped", recording.isClipped(breath.span()));
    }
}
