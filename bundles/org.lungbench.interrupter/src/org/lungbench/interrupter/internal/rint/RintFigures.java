package org.lungbench.interrupter.internal.rint;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Occlusion;
import org.lungbench.interrupter.internal.occlusion.Signals;

/** Draws every Rint against time, and for each occlusion how its number was reached. */
record RintFigures(Recording recording, Signals signals) {
    private static final Field TIME = new Field("time", Unit.TIME);
    private static final double MARGIN = 0.06;

    void addTo(Result.Builder result, List<Measurement> all) {
        if (all.isEmpty()) {
            return;
        }
        List<Measurement> accepted =
                all.stream().filter(Measurement::isAccepted).toList();
        List<Measurement> rejected =
                all.stream().filter(each -> !each.isAccepted()).toList();
        Signal values = Signal.generate(accepted.size(), i -> accepted.get(i).rint());
        Signal ends = Signal.of(recording.time(0), recording.time(recording.size() - 1));
        result.figure(new Figure(
                "Interrupter resistance",
                TIME,
                new Figure.Panel(
                        "flow",
                        Unit.FLOW,
                        new Figure.Series(
                                "flow",
                                Figure.Style.LINE,
                                recording.times(),
                                signals.flow().signal()),
                        new Figure.Series("accepted", Figure.Style.POINTS, starts(accepted), flows(accepted)),
                        new Figure.Series("rejected", Figure.Style.CROSSES, starts(rejected), flows(rejected))),
                new Figure.Panel(
                        "rint",
                        Unit.RESISTANCE,
                        new Figure.Series(
                                "median", Figure.Style.DASHED, ends, Signal.of(values.median(), values.median())),
                        new Figure.Series("accepted", Figure.Style.POINTS, starts(accepted), values))));
        for (int row = 0; row < all.size(); row++) {
            result.figure(detail(all.get(row)).forRow(row));
        }
    }

    private Signal starts(List<Measurement> some) {
        return Signal.generate(
                some.size(), i -> recording.time(0) + some.get(i).occlusion().start());
    }

    private static Signal flows(List<Measurement> some) {
        return Signal.generate(
                some.size(), i -> some.get(i).occlusion().before().flow());
    }

    private Figure detail(Measurement measurement) {
        Occlusion occlusion = measurement.occlusion();
        Span span = signals.flow().span(occlusion.start() - MARGIN, occlusion.end() + MARGIN);
        Signal times = recording.times().slice(span.from(), span.to());
        List<Figure.Series> pressure = new ArrayList<>();
        List<Figure.Series> flow = new ArrayList<>();
        pressure.add(new Figure.Series(
                "pressure",
                Figure.Style.LINE,
                times,
                signals.pressure().signal().slice(span.from(), span.to())));
        flow.add(new Figure.Series(
                "flow", Figure.Style.LINE, times, signals.flow().signal().slice(span.from(), span.to())));
        measurement.reading().ifPresent(reading -> {
            pressure.add(series("extrapolation", Figure.Style.DASHED, reading.construction()));
            pressure.add(series("step", Figure.Style.POINTS, List.of(reading.base(), reading.top())));
            flow.add(new Figure.Series(
                    "flow used",
                    Figure.Style.POINTS,
                    Signal.of(recording.time(0) + reading.base().time()),
                    Signal.of(reading.flow() + occlusion.closedFlow())));
        });
        String title = "Occlusion at " + Numbers.moment(recording.time(0) + occlusion.start())
                + measurement
                        .rejection()
                        .map(rejection -> ", rejected (" + rejection.kind() + ")")
                        .orElse("");
        return new Figure(
                title,
                TIME,
                new Figure.Panel(new Field("pressure", Unit.PRESSURE), pressure),
                new Figure.Panel(new Field("flow", Unit.FLOW), flow));
    }

    private Figure.Series series(String name, Figure.Style style, List<Reading.Point> points) {
        return new Figure.Series(
                name,
                style,
                Signal.generate(
                        points.size(), i -> recording.time(0) + points.get(i).time()),
                Signal.generate(points.size(), i -> points.get(i).pressure()));
    }
}
