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
 * @since 1.1
 */
public record Selection(
        Optional<Path> file,
        Optional<Recording> recording,
        Optional<Result> result,
        OptionalInt row,
        double from,
        double to,
        Optional<Object> source) {
    /** Selects nothing. */
    public static final Selection NONE = new Selection(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            OptionalInt.empty(),
            Double.NaN,
            Double.NaN,
            Optional.empty());

    /** Selects an editor that has no recording. */
    public static Selection of(Path file, Object source) {
        return new Selection(
                Optional.of(file),
                Optional.empty(),
                Optional.empty(),
                OptionalInt.empty(),
                Double.NaN,
                Double.NaN,
                Optional.of(source));
    }

    /** Returns the source, if it has a type. */
    public <T> Optional<T> source(Class<T> type) {
        return source.filter(type::isInstance).map(type::cast);
    }

    /** Returns the selected row. */
    public Optional<Row> selectedRow() {
        return result.filter(
                        each -> row.isPresent() && row.getAsInt() < each.rows().size())
                .map(each -> each.rows().get(row.getAsInt()));
    }
}
