package org.lungbench.interrupter.internal.rint;

import java.util.List;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionFigure;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.RintMeasurement;
import org.lungbench.occlusion.StepReading;

/** Draws every Rint against time, and for each occlusion how its number was reached. */
record RintFigures(Recording recording, OcclusionSignals signals) {
    /** Adds the figures of some occlusions, whose rows are the next to be added. */
    void addTo(Result.Builder result, List<RintMeasurement> all, boolean withOverview) {
        if (withOverview) {
            result.figure(overview(all));
        }
        for (int row = 0; row < all.size(); row++) {
            result.figure(detail(all.get(row)).forRow(result.rows().size() + row));
        }
    }

    private Figure overview(List<RintMeasurement> all) {
        List<RintMeasurement> accepted =
                all.stream().filter(RintMeasurement::isAccepted).toList();
        List<RintMeasurement> rejected =
                all.stream().filter(each -> !each.isAccepted()).toList();
        Signal values = Signal.of(accepted, RintMeasurement::rint);
        Signal flow = signals.flow().signal();
        Signal ends = Signal.of(recording.time(0), recording.time(recording.size() - 1));
        return new Figure(
                "Interrupter resistance",
                OcclusionFigure.TIME,
                new Figure.Panel(
                        "flow",
                        Unit.FLOW,
                        new Figure.Series("flow", Figure.Style.LINE, recording.times(), flow),
                        new Figure.Series("accepted", Figure.Style.POINTS, starts(accepted), flows(accepted)),
                        new Figure.Series("rejected", Figure.Style.CROSSES, starts(rejected), flows(rejected))),
                new Figure.Panel(
                        "rint",
                        Unit.RESISTANCE,
                        new Figure.Series(
                                "median", Figure.Style.DASHED, ends, Signal.of(values.median(), values.median())),
                        new Figure.Series("accepted", Figure.Style.POINTS, starts(accepted), values)));
    }

    private Signal starts(List<RintMeasurement> some) {
        return Signal.of(some, each -> recording.time(0) + each.occlusion().start());
    }

    private static Signal flows(List<RintMeasurement> some) {
        return Signal.of(some, each -> each.occlusion().before().flow());
    }

    private Figure detail(RintMeasurement measurement) {
        Occlusion occlusion = measurement.occlusion();
        OcclusionFigure figure = new OcclusionFigure(recording, signals);
        if (!measurement.isAccepted()) {
            return figure.rejected(occlusion, measurement.rejection().orElseThrow());
        }
        StepReading reading = measurement.reading().orElseThrow();
        return figure.with(
                occlusion,
                List.of(
                        series("extrapolation", Figure.Style.DASHED, reading.construction()),
                        series("step", Figure.Style.POINTS, List.of(reading.base(), reading.top()))),
                List.of(new Figure.Series(
                        "flow used",
                        Figure.Style.POINTS,
                        Signal.of(recording.time(0) + reading.base().time()),
                        Signal.of(reading.flow() + occlusion.closedFlow()))));
    }

    private Figure.Series series(String name, Figure.Style style, List<StepReading.Point> points) {
        return new Figure.Series(
                name,
                style,
                Signal.of(points, each -> recording.time(0) + each.time()),
                Signal.of(points, StepReading.Point::pressure));
    }
}
