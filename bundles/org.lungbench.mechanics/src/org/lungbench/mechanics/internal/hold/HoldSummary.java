package org.lungbench.mechanics.internal.hold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.quality.Offset;
import org.lungbench.core.recording.Pieces;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;
import org.lungbench.mechanics.internal.BreathSignals;
import org.lungbench.mechanics.internal.PassiveLung;

/** Measures the holds of each piece of a recording, and summarises them. */
final class HoldSummary implements BreathAnalysis.Summary {
    private static final Cause TRAPPED_GAS = Cause.of("trapped gas");

    /** An estimated intrinsic PEEP is warned of if it changes the compliance by this part. */
    private static final double NOTABLE = 0.03;

    /**
     * Efforts are warned of if a third of the holds' breaths depart from a passive lung by this part of their range.
     */
    private static final double EFFORT = 0.02;

    private record Entry(int start, Row.Builder row, Supplier<Figure> figure) {}

    private final Settings settings;
    private final Result.Builder result;
    private final List<MeasuredHold> accepted = new ArrayList<>();
    private final List<Finding> rejections = new ArrayList<>();
    private final List<HoldSearch.Expiratory> expiratory = new ArrayList<>();

    private final Signal.Builder departures = new Signal.Builder();
    private double shortest;
    private long leaking;

    HoldSummary(Settings settings, Result.Builder result) {
        this.settings = settings;
        this.result = result;
    }

    @Override
    public void add(BreathAnalysis.Part part) throws LungbenchException {
        Recording recording = part.recording();
        // The pressure just before the flow stops is read wrongly if the channels are even 10 ms apart.
        Signal pressure = recording.pressure().later(Math.round(part.delay(recording.pressure(), settings, result)));
        HoldSearch search = new HoldSearch(recording, pressure, part.breathing(), settings);
        List<MeasuredHold> holds =
                part.own(search.inspiratory(), each -> each.hold().breath());
        List<HoldSearch.Expiratory> ends = part.own(search.expiratory(), HoldSearch.Expiratory::breath);
        for (MeasuredHold each : holds) {
            if (each.isAccepted()) {
                accepted.add(each);
                departures.add(PassiveLung.departure(BreathSignals.of(
                        pressure, part.breathing(), each.hold().breath().span())));
            } else {
                rejections.addAll(each.rejections());
            }
        }
        ends.stream().filter(each -> each.rejections().isEmpty()).forEach(expiratory::add);
        shortest = search.shortest();
        leaking += holds.isEmpty() ? search.leaking(part.own()) : 0;
        HoldFigures figures = new HoldFigures(recording, pressure, recording.flow());
        if (part.pieces().isWhole()) {
            result.figure(figures.overview(holds, ends));
        }
        addRows(figures, holds, ends, part.pieces());
    }

    @Override
    public void finish(Recording whole, double offset) {
        numbers(result.summary(), accepted, expiratory)
                .count("accepted", accepted.size())
                .count("rejected", rejections.size())
                .count("expiratory_holds", expiratory.size());
        if (accepted.isEmpty()) {
            explainNone();
        }
        if (accepted.stream()
                .anyMatch(each -> each.stopsAtSpeed() && !each.hold().abrupt())) {
            String text = "The flow stops gradually, or is filtered or noisy, so the line between the fast"
                    + " and the slow drop is uncertain, and such holds give no resistance.";
            result.add(Finding.withheld(Cause.of("gradual stop"), text).or(Cause.FILTERING, Cause.NOISE));
        } else if (!accepted.isEmpty() && accepted.stream().noneMatch(MeasuredHold::stopsAtSpeed)) {
            result.add(Finding.note(
                    Cause.of("gradual stop"),
                    "There is no resistance, because the flow has nearly ended before each hold,"
                            + " as in pressure control."));
        }
        List<MeasuredHold> relaxing =
                accepted.stream().filter(MeasuredHold::relaxes).toList();
        if (!relaxing.isEmpty()) {
            String text = "The pressure climbs to the plateau in " + Numbers.count(relaxing.size(), "hold");
            if (relaxing.stream()
                    .allMatch(each ->
                            -each.slowDrop() < Hold.BY_CHANCE * each.hold().firstError())) {
                result.warn(Cause.NOISE, text + ", by no more than its noise explains. Those give no resistance.");
            } else {
                result.warn(
                        Cause.EFFORT,
                        text + ", as when an inspiratory effort ends. Those give no resistance, and"
                                + " their plateau holds only if the effort is over.");
            }
        }
        warnOfTrappedGas();
        if (departures.build().quantile(2.0 / 3) > EFFORT) {
            result.warn(
                    Cause.EFFORT,
                    "The pressure departs from that of a passive lung in many breaths. An effort in a"
                            + " hold, or at the end of the expiration before it, biases the values.");
        }
    }

    private void explainNone() {
        String none = "no inspiration ends in a pause of " + Unit.TIME.format(shortest)
                + " without flow and with the pressure above PEEP";
        Finding why;
        if (!rejections.isEmpty()) {
            why = BreathAnalysis.allRejected("every end-inspiratory hold was rejected", rejections, "");
        } else if (leaking > 0) {
            why = Finding.withheld(
                    Cause.LEAK, none + "; air flows on in " + Numbers.count(leaking, "pause") + ", as with a leak");
        } else {
            why = Finding.withheld(Cause.TOO_FEW, none, Remedy.state(HoldSearch.MIN_DURATION, "admits shorter pauses"));
        }
        if (expiratory.isEmpty()) {
            result.fail(why.after(rejections.isEmpty() ? "no hold was found: " : ""));
        } else {
            result.add(why.after("There is only the total PEEP, because "));
        }
    }

    private void warnOfTrappedGas() {
        List<MeasuredHold> estimated = accepted.stream()
                .filter(each -> each.estimated() && each.totalPeep() - each.peep() > NOTABLE * each.drivingPressure())
                .toList();
        if (!estimated.isEmpty()) {
            result.warn(
                    TRAPPED_GAS,
                    "Air still flows out when the next breath begins, so gas is trapped. Before "
                            + Numbers.count(estimated.size(), "hold") + ", an intrinsic PEEP of about "
                            + Unit.PRESSURE.format(
                                    Math.round(Signal.medianOf(estimated, each -> each.totalPeep() - each.peep())))
                            + " was estimated from that flow and allowed for. That assumes an even lung without flow"
                            + " limitation; an end-expiratory hold measures it.");
        }
        long unknown =
                accepted.stream().filter(each -> Double.isNaN(each.totalPeep())).count();
        if (unknown > 0) {
            String text =
                    "There is no compliance for " + Numbers.count(unknown, "hold") + ", because air still flows out"
                            + " before the breath, too steadily or too noisily to tell how much gas is trapped."
                            + " An end-expiratory hold measures the intrinsic PEEP.";
            Remedy remedy = Remedy.state(Offset.FLOW, "removes an offset of the flow sensor");
            result.add(Finding.withheld(TRAPPED_GAS, text, remedy).or(Cause.OFFSET, Cause.NOISE));
        }
    }

    /** Adds the medians over some holds; over one hold, those are its own values. */
    private static Row.Builder numbers(
            Row.Builder row, List<MeasuredHold> some, List<HoldSearch.Expiratory> expiratory) {
        double peep = some.isEmpty()
                ? Signal.medianOf(expiratory, each -> each.end().peep())
                : Signal.medianOf(some, MeasuredHold::peep);
        double total = some.isEmpty()
                ? Signal.medianOf(expiratory, HoldSearch.Expiratory::totalPeep)
                : Signal.medianOf(some, each -> each.sound(each.totalPeep()));
        double peak = Signal.medianOf(some, each -> each.hold().peak());
        double volume = Signal.medianOf(some, each -> each.hold().breath().inspiredVolume());
        return row.number("plateau", Range.PRESSURE, Signal.medianOf(some, MeasuredHold::plateau))
                .number("compliance", Range.COMPLIANCE, Signal.medianOf(some, MeasuredHold::compliance))
                .number("peep", Range.PRESSURE, peep)
                .number("total_peep", Range.PRESSURE, total)
                .number("driving_pressure", Range.PRESSURE, Signal.medianOf(some, MeasuredHold::drivingPressure))
                .number("peak_pressure", Range.PRESSURE, peak)
                .number("inspired_volume", Range.VOLUME, volume)
                .number("fast_drop", Range.PRESSURE, Signal.medianOf(some, MeasuredHold::fastDrop))
                .number("slow_drop", Range.PRESSURE, Signal.medianOf(some, MeasuredHold::slowDrop))
                .number("resistance", Range.RESISTANCE, Signal.medianOf(some, MeasuredHold::resistance));
    }

    private void addRows(
            HoldFigures figures, List<MeasuredHold> holds, List<HoldSearch.Expiratory> ends, Pieces pieces) {
        Recording recording = figures.recording();

        List<Entry> entries = new ArrayList<>();
        for (MeasuredHold each : holds) {
            Span span = each.hold().span();
            Row.Builder row = numbers(row(recording, span, "inspiration"), List.of(each), List.of());
            entries.add(new Entry(span.from(), row.verdict(each.rejections()), () -> figures.of(each)));
        }
        for (HoldSearch.Expiratory each : ends) {
            Span span = each.pause().span();
            Row.Builder row = numbers(row(recording, span, "expiration"), List.of(), List.of(each));
            entries.add(new Entry(span.from(), row.verdict(each.rejections()), () -> figures.of(each)));
        }
        boolean draw = !entries.isEmpty() && pieces.mayDraw();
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
}
