package org.lungbench.mechanics.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Measures the holds of each piece of a recording, and summarises them. */
final class HoldTally implements BreathAnalysis.Tally {
    static final Setting<Double> FLOW_DELAY = Setting.number(
            "flow_delay",
            Unit.TIME,
            Double.NaN,
            -0.5,
            0.5,
            "How much later the flow is recorded than the pressure; auto estimates it");

    /** An estimated intrinsic PEEP is warned of if it changes the compliance by this part. */
    private static final double NOTABLE = 0.03;

    /** An estimated delay is warned of from this size on, in s. */
    private static final double NOTABLE_DELAY = 0.01;

    /**
     * Efforts are warned of if a third of the holds' breaths depart from a passive lung by this part of their range.
     */
    private static final double EFFORT = 0.02;

    private record Entry(int start, Row.Builder row, Supplier<Figure> figure) {}

    private final Settings settings;
    private final Result.Builder result;
    private final List<MeasuredHold> accepted = new ArrayList<>();
    private final List<String> rejections = new ArrayList<>();
    private final List<HoldSearch.Expiratory> expiratory = new ArrayList<>();
    private final Signal.Builder delays = new Signal.Builder();
    private final Signal.Builder departures = new Signal.Builder();
    private double shortest;
    private long leaking;

    HoldTally(Settings settings, Result.Builder result) {
        this.settings = settings;
        this.result = result;
    }

    @Override
    public void add(BreathAnalysis.Part part) throws LungbenchException {
        Recording recording = part.recording();
        Signal pressure = aligned(recording, part.breathing());
        HoldSearch search = new HoldSearch(recording, pressure, part.breathing(), settings);
        Set<Breath> own = new HashSet<>(part.own());
        List<MeasuredHold> holds = search.inspiratory().stream()
                .filter(each -> own.contains(each.hold().breath()))
                .toList();
        List<HoldSearch.Expiratory> ends = search.expiratory().stream()
                .filter(each -> own.contains(each.breath()))
                .toList();
        for (MeasuredHold each : holds) {
            if (each.isAccepted()) {
                accepted.add(each);
                departures.add(PassiveLung.departure(BreathSignals.of(
                        pressure, part.breathing(), each.hold().breath().span(), 0)));
            } else {
                rejections.add(each.reason());
            }
        }
        ends.stream().filter(each -> each.reason().isEmpty()).forEach(expiratory::add);
        shortest = search.shortest();
        leaking += holds.isEmpty() ? search.leaking(part.own()) : 0;
        HoldFigures figures = new HoldFigures(recording, pressure, recording.flow());
        if (part.pieces().isWhole()) {
            result.figure(figures.overview(holds, ends));
        }
        addRows(
                figures,
                holds,
                ends,
                holds.size() + ends.size() > 0 && part.pieces().mayDraw());
    }

    /** The pressure just before the flow stops is read wrongly if the channels are even 10 ms apart. */
    private Signal aligned(Recording recording, Breathing breathing) throws LungbenchException {
        Signal pressure = recording.pressure();
        double given = settings.get(FLOW_DELAY);
        double delay = Double.isNaN(given)
                ? FlowDelay.estimate(pressure, breathing, recording.rate(), 0)
                : given * recording.rate();
        delays.add(Double.isNaN(given) ? delay / recording.rate() : 0);
        long whole = Math.round(delay);
        return whole == 0 ? pressure : Signal.generate(pressure.size(), i -> pressure.interpolate(i - whole));
    }

    @Override
    public void finish(Recording whole, double offset) {
        double delay = delays.build().median();
        if (Math.abs(delay) >= NOTABLE_DELAY) {
            result.warn("The flow seems to " + (delay > 0 ? "lag" : "lead") + " the pressure by "
                    + Math.round(1000 * Math.abs(delay))
                    + " ms, through a delay or a sensor's filter. That was corrected; --set flow_delay overrides it.");
        }
        numbers(result.summary(), accepted, expiratory)
                .count("accepted", accepted.size())
                .count("rejected", rejections.size())
                .count("expiratory_holds", expiratory.size());
        if (accepted.isEmpty()) {
            explainNone();
        }
        if (accepted.stream()
                .anyMatch(each -> each.stopsAtSpeed() && !each.hold().abrupt())) {
            result.warn("The flow stops gradually, or is filtered or noisy, so the line between the fast"
                    + " and the slow drop is uncertain, and such holds give no resistance.");
        }
        long relaxing = accepted.stream().filter(MeasuredHold::relaxes).count();
        if (relaxing > 0) {
            result.warn("The pressure climbs to the plateau in " + Numbers.count(relaxing, "hold")
                    + ", as when an inspiratory effort ends. Those give no resistance, and"
                    + " their plateau holds only if the effort is over.");
        }
        warnOfTrappedGas();
        if (departures.build().quantile(2.0 / 3) > EFFORT) {
            result.warn("The pressure departs from that of a passive lung in many breaths. An effort in a"
                    + " hold, or at the end of the expiration before it, biases the values.");
        }
    }

    private void explainNone() {
        String why = rejections.isEmpty()
                ? "no inspiration ends in a pause of " + Unit.TIME.format(shortest)
                        + " (--set min_duration) without flow and with the pressure above PEEP"
                        + (leaking > 0
                                ? "; air flows on in " + Numbers.count(leaking, "pause") + ", as with a leak"
                                : "")
                : "every end-inspiratory hold was rejected (" + Reasons.counted(rejections.stream()) + ")";
        if (expiratory.isEmpty()) {
            result.fail((rejections.isEmpty() ? "no hold was found: " : "") + why);
        } else {
            result.warn("There is only the total PEEP, because " + why + ".");
        }
    }

    private void warnOfTrappedGas() {
        List<MeasuredHold> estimated = accepted.stream()
                .filter(each -> each.estimated() && each.totalPeep() - each.peep() > NOTABLE * each.drivingPressure())
                .toList();
        if (!estimated.isEmpty()) {
            result.warn("Air still flows out when the next breath begins, so gas is trapped. Before "
                    + Numbers.count(estimated.size(), "hold") + ", an intrinsic PEEP of about "
                    + Unit.PRESSURE.format(
                            Math.round(BreathAnalysis.median(estimated, each -> each.totalPeep() - each.peep())))
                    + " was estimated from that flow and allowed for. That assumes an even lung without flow"
                    + " limitation; an end-expiratory hold measures it.");
        }
        long unknown =
                accepted.stream().filter(each -> Double.isNaN(each.totalPeep())).count();
        if (unknown > 0) {
            result.warn("There is no compliance for " + Numbers.count(unknown, "hold") + ", because air still flows out"
                    + " before the breath, too steadily or too noisily to tell how much gas is trapped."
                    + " An end-expiratory hold measures the intrinsic PEEP; if the flow sensor"
                    + " has an offset, --set flow_offset removes it.");
        }
    }

    /** Adds the medians over some holds; over one hold, those are its own values. */
    private static Row.Builder numbers(
            Row.Builder row, List<MeasuredHold> some, List<HoldSearch.Expiratory> expiratory) {
        double peep = some.isEmpty()
                ? BreathAnalysis.median(expiratory, each -> each.end().peep())
                : BreathAnalysis.median(some, MeasuredHold::peep);
        double total = some.isEmpty()
                ? BreathAnalysis.median(expiratory, HoldSearch.Expiratory::totalPeep)
                : BreathAnalysis.median(some, each -> each.sound(each.totalPeep()));
        return row.number("plateau", Range.PRESSURE, BreathAnalysis.median(some, MeasuredHold::plateau))
                .number("compliance", Range.COMPLIANCE, BreathAnalysis.median(some, MeasuredHold::compliance))
                .number("peep", Range.PRESSURE, peep)
                .number("total_peep", Range.PRESSURE, total)
                .number("driving_pressure", Range.PRESSURE, BreathAnalysis.median(some, MeasuredHold::drivingPressure))
                .number(
                        "peak_pressure",
                        Range.PRESSURE,
                        BreathAnalysis.median(some, each -> each.hold().peak()))
                .number(
                        "inspired_volume",
                        Range.VOLUME,
                        BreathAnalysis.median(some, each -> each.hold().breath().inspiredVolume()))
                .number("fast_drop", Range.PRESSURE, BreathAnalysis.median(some, MeasuredHold::fastDrop))
                .number("slow_drop", Range.PRESSURE, BreathAnalysis.median(some, MeasuredHold::slowDrop))
                .number("resistance", Range.RESISTANCE, BreathAnalysis.median(some, MeasuredHold::resistance));
    }

    private void addRows(
            HoldFigures figures, List<MeasuredHold> holds, List<HoldSearch.Expiratory> ends, boolean draw) {
        Recording recording = figures.recording();

        List<Entry> entries = new ArrayList<>();
        for (MeasuredHold each : holds) {
            Span span = each.hold().span();
            Row.Builder row = numbers(row(recording, span, "inspiration"), List.of(each), List.of());
            entries.add(new Entry(span.from(), verdict(row, each.reason()), () -> figures.of(each)));
        }
        for (HoldSearch.Expiratory each : ends) {
            Span span = each.pause().span();
            Row.Builder row = numbers(row(recording, span, "expiration"), List.of(), List.of(each));
            entries.add(new Entry(span.from(), verdict(row, each.reason()), () -> figures.of(each)));
        }
        entries.sort(Comparator.comparingInt(Entry::start));
        for (Entry entry : entries) {
            if (draw) {
                result.figure(entry.figure().get().forRow(result.rows().size()));
            }
            result.row(entry.row());
        }
    }

    private static Row.Builder row(Recording recording, Span span, String phase) {
        return Row.builder()
                .number("time", Range.TIME, recording.time(span.from()))
                .text("phase", phase)
                .number("duration", Range.DURATION, span.length() / recording.rate());
    }

    private static Row.Builder verdict(Row.Builder row, String reason) {
        return row.flag("accepted", reason.isEmpty()).text("reason", reason);
    }
}
