package org.lungbench.mechanics.internal.hold;

import java.util.List;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Shows the holds of a recording, and how each was read. */
record HoldFigures(Recording recording, Signal pressure, Signal flow) {
    Figure overview(List<MeasuredHold> holds, List<HoldSearch.Expiratory> expiratory) {
        Signal ends = Signal.of(holds, each -> recording.time(each.hold().span().to()));
        Signal pauses =
                Signal.of(expiratory, each -> recording.time(each.pause().span().to()));
        Signal rejected = Signal.of(
                holds, each -> each.isAccepted() ? Double.NaN : each.hold().plateau());
        return new Figure(
                "Holds",
                BreathAnalysis.TIME,
                new Figure.Panel(
                        "pressure",
                        Unit.PRESSURE,
                        BreathAnalysis.trace("pressure", recording, pressure, new Span(0, recording.size())),
                        BreathAnalysis.points("plateau", ends, holds, MeasuredHold::plateau),
                        BreathAnalysis.points("total PEEP", pauses, expiratory, HoldSearch.Expiratory::totalPeep),
                        new Figure.Series("rejected", Figure.Style.CROSSES, ends, rejected)));
    }

    Figure of(MeasuredHold measured) {
        Hold hold = measured.hold();
        double stop = recording.time(hold.span().from());
        int margin = (hold.span().from() - hold.breath().start()) / 2;
        double start = recording.time(hold.breath().start());
        Signal times = Signal.of(start, stop, stop, recording.time(hold.span().to()));
        Signal read = Signal.of(measured.totalPeep(), hold.last(), hold.first(), hold.plateau());
        return figure(
                "Hold at " + Numbers.moment(stop) + BreathAnalysis.inTitle(measured.rejections()),
                new Span(hold.breath().start() - margin, hold.span().to() + margin),
                new Figure.Series("total PEEP, before, P1, plateau", Figure.Style.POINTS, times, read));
    }

    Figure of(HoldSearch.Expiratory hold) {
        Span span = hold.pause().span();
        return figure(
                "End-expiratory hold at " + Numbers.moment(recording.time(span.from()))
                        + BreathAnalysis.inTitle(hold.rejections()),
                new Span(span.from() - span.length() / 2, span.to() + span.length() / 4),
                new Figure.Series(
                        "PEEP, total PEEP",
                        Figure.Style.POINTS,
                        Signal.of(recording.time(span.from()), recording.time(span.to())),
                        Signal.of(hold.end().peep(), hold.pause().pressure())));
    }

    private Figure figure(String title, Span wanted, Figure.Series read) {
        Span span = new Span(Math.max(0, wanted.from()), Math.min(recording.size(), wanted.to()));
        return new Figure(
                title,
                BreathAnalysis.TIME,
                new Figure.Panel(
                        "pressure", Unit.PRESSURE, BreathAnalysis.trace("pressure", recording, pressure, span), read),
                new Figure.Panel("flow", Unit.FLOW, BreathAnalysis.trace("flow", recording, flow, span)));
    }
}
