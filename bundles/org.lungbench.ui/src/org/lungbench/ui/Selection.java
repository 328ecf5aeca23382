package org.lungbench.ui;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;

/**
 * What the user is looking at in the active editor. It is the object that the e4 selection service carries. Immutable.
 *
 * @param file the editor's file
 * @param recording the recording, as it is analysed
 * @param result its result
 * @param row the index of the selected row of that result
 * @param from the start of the time in sight, in s, or NaN
 * @param to its end
 * @param source the object that stands for the editor; the Settings view shows it if it is a {@link SettingsPage}
 * @param analysis the id in its study of the analysis that gives the result, or the id of the method if the recording
 *     is in no study
 * @since 1.1
 */
public record Selection(
        Optional<Path> file,
        Optional<Recording> recording,
        Optional<Result> result,
        OptionalInt row,
        double from,
        double to,
        Optional<Object> source,
        Optional<String> analysis) {
    /** Selects nothing. */
    public static final Selection NONE = of(Optional.empty(), Optional.empty());

    /**
     * A source that lets views select its rows.
     *
     * @since 1.2
     */
    @FunctionalInterface
    public interface RowSource {
        /** Selects the row with an index, if there is one, and publishes the selection. */
        void select(int row);
    }

    /** Creates a selection that belongs to no analysis. */
    public Selection(
            Optional<Path> file,
            Optional<Recording> recording,
            Optional<Result> result,
            OptionalInt row,
            double from,
            double to,
            Optional<Object> source) {
        this(file, recording, result, row, from, to, source, Optional.empty());
    }

    /** Selects an editor that has no recording. */
    public static Selection of(Path file, Object source) {
        return of(Optional.of(file), Optional.of(source));
    }

    private static Selection of(Optional<Path> file, Optional<Object> source) {
        return new Selection(
                file, Optional.empty(), Optional.empty(), OptionalInt.empty(), Double.NaN, Double.NaN, source);
    }

    /**
     * Returns the same with another row. Given to {@link Workbench#selection()}, it selects that row in the editor.
     *
     * @since 1.2
     */
    public Selection withRow(int index) {
        return new Selection(file, recording, result, OptionalInt.of(index), from, to, source, analysis);
    }

    /** Returns the source, if it has a type. */
    public <T> Optional<T> source(Class<T> type) {
        return source.filter(type::isInstance).map(type::cast);
    }

    /** Returns the selected row. */
    public Optional<Row> selectedRow() {
        return result.filter(each ->
                        row.orElse(-1) >= 0 && row.getAsInt() < each.rows().size())
                .map(each -> each.rows().get(row.getAsInt()));
    }
}
