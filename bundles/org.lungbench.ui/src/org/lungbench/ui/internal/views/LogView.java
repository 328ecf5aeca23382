package org.lungbench.ui.internal.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.Log;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.ui.Value;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.Jobs;
import org.lungbench.ui.widgets.RowTable;
import org.lungbench.ui.widgets.Widgets;

/** Shows the latest entries of the log, which is a file that outlasts the window. */
public final class LogView implements View {
    private static final int TICK_MILLIS = 1000;
    private static final int LAST_BYTES = 1 << 18;
    private static final Pattern ENTRY =
            Pattern.compile("(?s)!ENTRY (?<bundle>\\S+) (?<severity>\\d+) -?\\d+ (?<time>\\S+"
                    + " [\\d:]+)\\S*\\s+!MESSAGE (?<message>[^\\n]*).*");

    @Override
    public void create(Composite parent, Workbench workbench) {
        Path file = Log.open();
        Composite page = Widgets.column(parent, 4);
        Widgets.hint(page, Widgets.literal("The log is kept in " + file + "."));
        SashForm body = Widgets.filling(new SashForm(page, SWT.VERTICAL));
        RowTable table = new RowTable(body, false);
        Text details = new Text(body, SWT.MULTI | SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL | SWT.BORDER);
        body.setWeights(65, 35);
        Value<List<Row>> rows = new Value<>(List.of());
        List<Field> columns =
                Stream.of("when", "kind", "message", "bundle").map(Field::new).toList();
        rows.onChange(page, () -> table.show(rows.get(), columns, workbench.pressureUnit()));
        table.onSelect(index -> details.setText(rows.get().get(index).text("details")));
        Value<Long> size = new Value<>(0L);
        size.onChange(page, () -> rows.set(read(file)));
        Runnable poll = () -> size.set(file.toFile().length());
        poll.run();
        Jobs.every(page, TICK_MILLIS, poll);
    }

    private static List<Row> read(Path file) {
        List<Row> rows = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - LAST_BYTES));
            for (String text : new String(in.readAllBytes(), UTF_8).split("(?m)^(?=!ENTRY|!SESSION)")) {
                Matcher entry = ENTRY.matcher(text);
                if (entry.matches()) {
                    String kind = entry.group("severity").equals(String.valueOf(IStatus.ERROR))
                            ? "error"
                            : entry.group("severity").equals(String.valueOf(IStatus.WARNING)) ? "warning" : "note";
                    rows.add(
                            0,
                            Row.builder()
                                    .text("when", entry.group("time"))
                                    .text("kind", kind)
                                    .text("message", entry.group("message"))
                                    .text("bundle", entry.group("bundle"))
                                    .text("details", text.strip())
                                    .build());
                }
            }
        } catch (IOException e) {
            rows.add(Row.builder()
                    .text("kind", "error")
                    .text("message", "The log cannot be read: " + e.getMessage())
                    .build());
        }
        return rows;
    }
}
