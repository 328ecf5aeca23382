package org.lungbench.ui.internal.widgets;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.plots.HeatMap;
import org.lungbench.plots.Plot;
import org.lungbench.ui.internal.desk.CommandText;

/**
 * A result, ready to be shown. Make it in the job, since it indexes the figures.
 *
 * @param plots the figures that belong to no single row
 * @param fields the columns of the table
 * @param conversion turns a row into what the table shows of it
 * @param map what stands beside the figure, if the rows have no figures of their own
 */
public record Outcome(
        Result result,
        CommandText command,
        List<Plot> plots,
        List<Field> fields,
        BiFunction<Row, Presentation, Row> conversion,
        Optional<HeatMap.Content> map) {
    public static Outcome of(Result result, CommandText command) {
        return new Outcome(
                result,
                command,
                result.figures().stream()
                        .filter(figure -> figure.row().isEmpty())
                        .map(Plot::of)
                        .toList(),
                result.columns(),
                (row, presentation) -> row,
                Optional.empty());
    }

    public Outcome showing(Predicate<String> column) {
        return new Outcome(
                result,
                command,
                plots,
                fields.stream().filter(field -> column.test(field.name())).toList(),
                conversion,
                map);
    }

    public Outcome with(HeatMap.Content content) {
        return new Outcome(result, command, plots, fields, conversion, Optional.of(content));
    }

    public Outcome drawn(Figure figure) {
        return new Outcome(result, command, List.of(Plot.of(figure)), fields, conversion, map);
    }

    public Outcome converting(BiFunction<Row, Presentation, Row> how) {
        return new Outcome(result, command, plots, fields, how, map);
    }
}
