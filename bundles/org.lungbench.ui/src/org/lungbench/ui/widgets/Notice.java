package org.lungbench.ui.widgets;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/**
 * A strip for an error, warnings or a hint, which takes no room while it has nothing to say. It shows the first of
 * several warnings, and a click shows them all.
 *
 * @since 1.1
 */
public final class Notice {
    private static final Color ERROR = new Color(253, 226, 211);
    private static final Color WARNING = new Color(255, 245, 214);
    private static final Color INFORMATION = new Color(226, 240, 250);

    /** No more warnings than this are shown at once, however many there are. */
    private static final int MOST = 12;

    private final Composite strip;
    private final Label icon;
    private final Label label;
    private List<String> lines = List.of();
    private boolean unfolded;

    /** Makes it in a parent that has a grid layout. */
    public Notice(Composite parent) {
        strip = Widgets.wide(Widgets.column(parent, 4));
        icon = Widgets.label(strip, "");
        icon.setLayoutData(new GridData(SWT.BEGINNING, SWT.BEGINNING, false, false));
        label = Widgets.hint(strip, "");
        label.setForeground(Widgets.INK);
        label.addListener(SWT.MouseUp, event -> unfold(!unfolded));
        Widgets.close(strip);
        clear();
    }

    /** Says nothing. */
    public void clear() {
        show(INFORMATION, "information", List.of());
    }

    /** Shows a hint. */
    public void inform(String text) {
        show(INFORMATION, "information", List.of(text));
    }

    /** Shows the cause of a failure. */
    public void error(String cause) {
        report(Optional.of(cause), List.of());
    }

    /** Shows the cause of a failure, if there is one, and warnings. */
    public void report(Optional<String> failure, List<String> warnings) {
        show(
                failure.isPresent() ? ERROR : WARNING,
                failure.isPresent() ? "error" : "warning",
                Stream.concat(
                                failure.stream().map(Wording::sentence),
                                warnings.stream().map(Wording::message))
                        .toList());
    }

    /** Sets whether all the warnings are shown. */
    public void unfold(boolean all) {
        unfolded = all;
        int shown = Math.min(lines.size(), all ? MOST : 1);
        String rest = all
                ? "\n… and " + (lines.size() - shown) + " more, which an export lists."
                : " Click here for " + (lines.size() - shown) + " more.";
        Widgets.setText(label, String.join("\n", lines.subList(0, shown)) + (shown < lines.size() ? rest : ""));
    }

    private void show(Color colour, String image, List<String> texts) {
        lines = texts;
        icon.setImage(Icons.get(image));
        Stream.of(strip, icon, label).forEach(control -> control.setBackground(colour));
        unfold(unfolded);
        Widgets.reveal(strip, !lines.isEmpty());
    }
}
