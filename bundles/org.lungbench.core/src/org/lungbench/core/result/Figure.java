package org.lungbench.core.result;

import java.util.List;
import java.util.OptionalInt;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;

/**
 * A plot, described without any toolkit, so that files, reports and views can each draw it.
 *
 * @param title what it shows
 * @param x the horizontal axis, which all panels share
 * @param panels from top to bottom
 * @param row the index of the result's row that it explains, or nothing for a figure of the whole result
 * @param events which are marked on its horizontal axis
 * @since 1.0
 */
public record Figure(String title, Field x, List<Panel> panels, OptionalInt row, List<Event> events) {
    /** Copies the panels. */
    public Figure {
        panels = List.copyOf(panels);
        events = List.copyOf(events);
    }

    /** Creates a figure without events. */
    public Figure(String title, Field x, List<Panel> panels, OptionalInt row) {
        this(title, x, panels, row, List.of());
    }

    /**
     * Returns this figure, whose horizontal axis is the time, with events.
     *
     * @since 1.1
     */
    public Figure with(List<Event> marked) {
        return new Figure(title, x, panels, row, marked);
    }

    /** Creates a figure of a whole result. */
    public Figure(String title, Field x, Panel... panels) {
        this(title, x, List.of(panels), OptionalInt.empty());
    }

    /** Returns this figure as the explanation of one row. */
    public Figure forRow(int index) {
        return new Figure(title, x, panels, OptionalInt.of(index), events);
    }

    /** How a series is drawn. Colours are up to whoever draws it. */
    public enum Style {
        /** Measured or simulated data, as a solid line. */
        LINE,
        /** A fit or a construction, as a dashed line. */
        DASHED,
        /** Single values that count, as dots. */
        POINTS,
        /** Single values that were left out, as crosses. */
        CROSSES
    }

    /**
     * Series over one vertical axis.
     *
     * @param y the vertical axis
     * @param series from back to front
     */
    public record Panel(Field y, List<Series> series) {
        /** Copies the series. */
        public Panel {
            series = List.copyOf(series);
        }

        /** Creates a panel of the given series. */
        public Panel(String name, Unit unit, Series... series) {
            this(new Field(name, unit), List.of(series));
        }
    }

    /**
     * Points in base units. A NaN breaks a line.
     *
     * @param name its entry in the legend
     * @param style how it is drawn
     * @param x the horizontal positions
     * @param y the vertical positions
     */
    public record Series(String name, Style style, Signal x, Signal y) {
        /** Checks that both coordinates have one length. */
        public Series {
            if (x.size() != y.size()) {
                throw new IllegalArgumentException("x and y of " + name + " differ in length");
            }
        }
    }
}
