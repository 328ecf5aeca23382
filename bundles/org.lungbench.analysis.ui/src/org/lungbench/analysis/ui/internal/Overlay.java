package org.lungbench.analysis.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** Lays recordings over each other, each in a colour of its own. */
enum Overlay {
    ACCEPTED_ROWS("Accepted rows"),
    SELECTED_ROWS("Selected rows"),
    RECORDINGS("Whole recordings");

    /** What is drawn of one recording. */
    record Source(String name, Recording recording, List<Row> rows, OptionalInt selected) {}

    /** Of each recording, at most this many rows are drawn, spread evenly over it. */
    private static final int MOST_ROWS = 30;

    /** A row is drawn with this part of its duration before and after it. */
    private static final double MARGIN = 0.4;

    /** The duration in s of a row that states none. */
    private static final double USUAL_DURATION = 1;

    private final String label;

    Overlay(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    Figure of(List<Source> sources) {
        List<Figure.Panel> panels = new ArrayList<>();
        for (Role role : List.of(Role.PRESSURE, Role.FLOW)) {
            List<Figure.Series> lines =
                    sources.stream().map(source -> series(source, role)).toList();
            panels.add(new Figure.Panel(new Field(role.toString(), role.unit()), lines));
        }
        Field time = new Field(this == RECORDINGS ? "time_from_the_start" : "time_from_the_row's_start", Unit.TIME);
        return new Figure("", time, panels, OptionalInt.empty());
    }

    private Figure.Series series(Source source, Role role) {
        Recording recording = source.recording();
        Signal values = recording.find(role).map(Channel::samples).orElse(Signal.of());
        if (this == RECORDINGS || values.size() == 0) {
            return new Figure.Series(
                    source.name(), Figure.Style.LINE, Signal.times(0, recording.rate(), values.size()), values);
        }
        List<Row> rows = (this == SELECTED_ROWS
                        ? source.selected().stream().mapToObj(source.rows()::get)
                        : source.rows().stream()
                                .filter(row -> !row.value("accepted").equals(Optional.of(false))))
                .filter(row -> !Double.isNaN(row.number("time")))
                .toList();
        Signal.Builder x = new Signal.Builder();
        Signal.Builder y = new Signal.Builder();
        for (int k = 0; k < rows.size(); k += (rows.size() + MOST_ROWS - 1) / MOST_ROWS) {
            double start = rows.get(k).number("time");
            double duration = rows.get(k).number("duration") > 0 ? rows.get(k).number("duration") : USUAL_DURATION;
            Span span = Traces.span(recording, start - MARGIN * duration, start + (1 + MARGIN) * duration);
            for (int i = span.from(); i <= span.to(); i++) {
                x.add(i < span.to() ? recording.time(i) - start : Double.NaN);
                y.add(i < span.to() ? values.get(i) : Double.NaN);
            }
        }
        return new Figure.Series(source.name(), Figure.Style.LINE, x.build(), y.build());
    }
}
