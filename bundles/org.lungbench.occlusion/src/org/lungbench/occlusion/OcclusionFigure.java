package org.lungbench.occlusion;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * Draws the pressure and the flow around one occlusion.
 *
 * @since 1.1
 */
public record OcclusionFigure(Recording recording, OcclusionSignals signals) {
    /** The horizontal axis of figures in time. */
    public static final Field TIME = new Field("time", Unit.TIME);

    /** The time that is shown before the closure, and by default after the reopening, in s. */
    private static final double MARGIN = 0.06;

    /** A rejected occlusion is shown with this much of what follows, in s, since the reason often lies there. */
    private static final double AFTER_REJECTED = 0.5;

    /** Draws an occlusion that gave no value. */
    public Figure rejected(Occlusion occlusion, Rejection rejection) {
        return draw(occlusion, ", rejected (" + rejection.kind() + ")", AFTER_REJECTED, List.of(), List.of());
    }

    /** Draws an occlusion, with further series over its pressure and its flow. */
    public Figure with(Occlusion occlusion, List<Figure.Series> onPressure, List<Figure.Series> onFlow) {
        return draw(occlusion, "", MARGIN, onPressure, onFlow);
    }

    private Figure draw(
            Occlusion occlusion,
            String note,
            double after,
            List<Figure.Series> onPressure,
            List<Figure.Series> onFlow) {
        Span span = signals.flow().span(occlusion.start() - MARGIN, occlusion.end() + after);
        return new Figure(
                "Occlusion at " + Numbers.moment(recording.time(0) + occlusion.start()) + note,
                TIME,
                panel(new Field("pressure", Unit.PRESSURE), signals.pressure(), span, onPressure),
                panel(new Field("flow", Unit.FLOW), signals.flow(), span, onFlow));
    }

    private Figure.Panel panel(Field field, Trace trace, Span span, List<Figure.Series> more) {
        Figure.Series measured = new Figure.Series(
                field.name(),
                Figure.Style.LINE,
                recording.times().slice(span.from(), span.to()),
                trace.signal().slice(span.from(), span.to()));
        return new Figure.Panel(
                field, Stream.concat(Stream.of(measured), more.stream()).toList());
    }
}
