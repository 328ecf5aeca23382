package org.lungbench.ui.internal.widgets;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** A strip for an error, warnings or a hint, which takes no room while it has nothing to say. */
public final class Notice {
    private static final Color ERROR = new Color(253, 226, 211);
    private static final Color WARNING = new Color(255, 245, 214);
    private static final Color INFORMATION = new Color(226, 240, 250);
    private static final int MOST_LINES = 4;

    private final Composite strip;
    private final Label label;

    public Notice(Composite parent) {
        strip = Widgets.wide(Widgets.column(parent, 5));
        label = Widgets.hint(strip, "");
        label.setForeground(Widgets.INK);
        clear();
    }

    public void clear() {
        show(INFORMATION, List.of());
    }

    public void inform(String text) {
        show(INFORMATION, List.of(text));
    }

    public void error(String cause) {
        report(Optional.of(cause), List.of());
    }

    public void report(Optional<String> failure, List<String> warnings) {
        show(
                failure.isPresent() ? ERROR : WARNING,
                Stream.concat(
                                failure.stream().map(Widgets::sentence),
                                warnings.stream().map(warning -> "⚠ " + warning))
                        .toList());
    }

    private void show(Color colour, List<String> lines) {
        int more = lines.size() - MOST_LINES;
        label.setText(Widgets.literal(lines.stream().limit(MOST_LINES).collect(Collectors.joining("\n"))
                + (more > 0 ? "\n… and " + more + " more; point here to read them all." : "")));
        label.setToolTipText(more > 0 ? Widgets.literal(String.join("\n", lines)) : null);
        label.setBackground(colour);
        strip.setBackground(colour);
        Widgets.reveal(strip, !lines.isEmpty());
    }
}
