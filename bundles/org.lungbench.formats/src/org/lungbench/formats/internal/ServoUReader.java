package org.lungbench.formats.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Role;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.text.Layout;
import org.lungbench.formats.internal.text.TableBody;

/**
 * Reads a recording from a Maquet Servo-U ventilator. Its headings are in the ventilator's language, so the columns are
 * known by their units: the airway's pressure and flow come before any others.
 */
public final class ServoUReader implements RecordingReader {
    @Override
    public Match match(Path file, byte[] head) {
        return Signatures.match(head, text -> text.stripLeading().startsWith("[REC]"));
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        Layout layout = Layout.of(file);
        if (layout.preamble().stream().noneMatch(line -> line.contains("[DATA]"))) {
            throw new InputException(file, "this Servo-U recording has no [DATA] section; it may be truncated");
        }
        RawTable table = TableBody.read(file, layout, progress);
        for (Role role : List.of(Role.PRESSURE, Role.FLOW)) {
            Optional<Column> first = table.columns().stream()
                    .filter(column -> Unit.parse(column.unit())
                            .filter(role.unit()::isCompatible)
                            .isPresent())
                    .findFirst();
            table = table.map(column -> first.equals(Optional.of(column)) ? column.withRole(role) : column);
        }
        return table.withInspirationPositive();
    }
}
