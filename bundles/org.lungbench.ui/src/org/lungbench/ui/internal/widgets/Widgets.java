package org.lungbench.ui.internal.widgets;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Short ways to make and lay out plain widgets. */
public final class Widgets {
    public static final Color PAPER = new Color(255, 255, 255);
    public static final Color INK = new Color(34, 34, 34);
    public static final Color MUTED = new Color(105, 105, 105);
    public static final Color ACCENT = new Color(0, 114, 178);
    public static final Color FAULT = new Color(178, 60, 0);

    private Widgets() {}

    /** Keeps a user's text from being read as a mnemonic. */
    public static String literal(String text) {
        return text.replace("&", "&&");
    }

    /** Makes a sentence of a message that was worded to follow a colon. A name or a path keeps its case. */
    public static String sentence(String message) {
        boolean word = message.matches(
                "(?s)(the|a|an|no|every|there|it|its|this|nothing|cancelled|internal|unknown|element)\\b(?![./_-]).*");
        return (word ? Character.toUpperCase(message.charAt(0)) + message.substring(1) : message)
                + (message.matches("(?s).*[.!?]") ? "" : ".");
    }

    public static Font bold() {
        return JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT);
    }

    /** Returns the bold font at a multiple of its size. The registry owns it. */
    public static Font large(double factor) {
        String name = "org.lungbench.ui.large." + factor;
        if (!JFaceResources.getFontRegistry().hasValueFor(name)) {
            FontData[] data = bold().getFontData();
            Stream.of(data).forEach(each -> each.setHeight((int) Math.round(each.getHeight() * factor)));
            JFaceResources.getFontRegistry().put(name, data);
        }
        return JFaceResources.getFont(name);
    }

    /** Makes a composite whose children stand above each other. */
    public static Composite column(Composite parent, int margin) {
        Composite column = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(margin, margin).spacing(6, 6).applyTo(column);
        return column;
    }

    /** Makes a composite whose children stand side by side, once it is {@link #close closed}. */
    public static Composite row(Composite parent) {
        Composite row = column(parent, 0);
        return parent.getLayout() instanceof GridLayout ? wide(row) : row;
    }

    public static void close(Composite row) {
        ((GridLayout) row.getLayout()).numColumns = row.getChildren().length;
    }

    /** Lets a control take the width of its cell, whatever it holds. */
    public static <T extends Control> T wide(T control) {
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(40, SWT.DEFAULT)
                .applyTo(control);
        return control;
    }

    /** Lets a control take all the room that is left. */
    public static <T extends Control> T filling(T control) {
        GridDataFactory.fillDefaults().grab(true, true).hint(40, 40).applyTo(control);
        return control;
    }

    /** Makes a page with a column of controls on the left, and returns that column. The next child fills the rest. */
    public static Composite sidebar(SashForm page) {
        page.setSashWidth(4);
        return column(page, 6);
    }

    public static Label label(Composite parent, String text) {
        Label label = new Label(parent, SWT.NONE);
        label.setText(text);
        return label;
    }

    public static Label heading(Composite parent, String text) {
        Label label = label(parent, text);
        label.setFont(bold());
        return label;
    }

    public static Label filler(Composite parent) {
        return wide(label(parent, ""));
    }

    /** Makes a label for a quiet explanation, which wraps. */
    public static Label hint(Composite parent, String text) {
        Label label = wide(new Label(parent, SWT.WRAP));
        label.setText(text);
        label.setForeground(MUTED);
        return label;
    }

    public static Button button(Composite parent, String text, String tip, Runnable body) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(tip);
        button.addListener(SWT.Selection, event -> body.run());
        return button;
    }

    /** Makes a drop-down list. Its tool tip is also its name for screen readers. */
    public static Combo combo(Composite parent, String tip, List<String> items, Consumer<String> chosen) {
        Combo combo = new Combo(parent, SWT.READ_ONLY);
        combo.setToolTipText(tip);
        combo.setItems(items.toArray(String[]::new));
        combo.addListener(SWT.Selection, event -> chosen.accept(combo.getText()));
        return combo;
    }

    public static void select(Combo combo, String item) {
        if (!combo.getText().equals(item)) {
            combo.deselectAll();
            combo.select(combo.indexOf(item));
        }
    }

    /** Shows a control of a grid, or hides it so that it takes no room. */
    public static void reveal(Control control, boolean shown) {
        GridData data = (GridData) control.getLayoutData();
        if (shown || !data.exclude) {
            data.exclude = !shown;
            control.setVisible(shown);
            control.requestLayout();
        }
    }

    /** Makes a tab with a column in it. */
    public static Composite tab(CTabFolder folder, String title) {
        CTabItem item = new CTabItem(folder, SWT.NONE);
        Composite content = column(folder, 4);
        item.setText(title);
        item.setControl(content);
        folder.setSelection(0);
        return content;
    }

    /** Calls back when the user pauses in typing, presses Enter or leaves the field. */
    public static void onTyped(Text text, Runnable body) {
        boolean[] pending = {false};
        Runnable commit = () -> {
            if (pending[0] && !text.isDisposed()) {
                pending[0] = false;
                body.run();
            }
        };
        text.addListener(SWT.Modify, event -> {
            pending[0] = text.getData() == null;
            text.getDisplay().timerExec(400, commit);
        });
        text.addListener(SWT.DefaultSelection, event -> commit.run());
        text.addListener(SWT.FocusOut, event -> commit.run());
    }

    /** Sets a field's text without its counting as typed. */
    public static void setQuietly(Text text, String value) {
        if (!text.getText().equals(value)) {
            text.setData(value);
            text.setText(value);
            text.setData(null);
        }
    }

    /** Gives a label a user's text, and has it laid out again if that is new. */
    public static void setText(Label label, String text) {
        if (!label.getText().equals(literal(text))) {
            label.setText(literal(text));
            label.requestLayout();
        }
    }
}
