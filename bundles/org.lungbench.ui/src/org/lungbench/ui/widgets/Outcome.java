package org.lungbench.ui.widgets;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.HeatMap;
import org.lungbench.plots.Plot;

/**
 * A result, ready for a {@link ResultPane}. Make it away from the UI thread, since it indexes the figures.
 *
 * @param plots the figures that belong to no single row
 * @param conversion turns a row into what the table shows of it, for a unit of pressure
 * @param map what stands beside the figure
 * @since 1.1
 */
public record Outcome(
        Result result,
        CommandText command,
        List<Plot> plots,
        BiFunction<Row, Unit, Row> conversion,
        Optional<HeatMap.Content> map) {
    /** Shows a result as it is. */
    public static Outcome of(Result result, CommandText command) {
        return new Outcome(
                result,
                command,
                result.figures().stream()
                        .filter(figure -> figure.row().isEmpty())
                        .map(Plot::of)
                        .toList(),
                (row, pressure) -> row,
                Optional.empty());
    }

    /** Adds a map. */
    public Outcome with(HeatMap.Content content) {
        return new Outcome(result, command, plots, conversion, Optional.of(content));
    }

    /** Shows another figure in place of the result's. */
    public Outcome drawn(Figure figure) {
        return new Outcome(result, command, List.of(Plot.of(figure)), conversion, map);
    }

    /** Shows the rows in another form. */
    public Outcome converting(BiFunction<Row, Unit, Row> how) {
        return new Outcome(result, command, plots, how, map);
    }
}
