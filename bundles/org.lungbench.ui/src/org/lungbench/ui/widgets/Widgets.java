package org.lungbench.ui.widgets;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.lungbench.ui.internal.shared.Icons;

/**
 * Short ways to make and lay out plain widgets.
 *
 * @since 1.1
 */
public final class Widgets {

    /** The ground of drawings. */
    public static final Color PAPER = new Color(255, 255, 255);

    /** Text and lines on such a ground. */
    public static final Color INK = new Color(34, 34, 34);

    /** Quiet text. */
    public static final Color MUTED = new Color(105, 105, 105);

    /** Links and selections. */
    public static final Color ACCENT = new Color(0, 114, 178);

    /** Faults. */
    public static final Color FAULT = new Color(178, 60, 0);

    private static final String MEASURE = "org.lungbench.ui.measure";

    /** One step of the wheel scrolls a form by this many pixels. */
    private static final int SCROLL_STEP = 20;

    private Widgets() {}

    /** Keeps a user's text from being read as a mnemonic. */
    public static String literal(String text) {
        return text.replace("&", "&&");
    }

    /** Returns the usual font in bold. The registry owns it. */
    public static Font bold() {
        return JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT);
    }

    /** Returns the bold font at a multiple of its size. The registry owns it. */
    public static Font large(double factor) {
        return scaled("large", bold(), factor);
    }

    /** Returns the font of explanations. The registry owns it. */
    public static Font small() {
        return scaled("small", JFaceResources.getDefaultFont(), 0.9);
    }

    private static Font scaled(String kind, Font font, double factor) {
        String name = "org.lungbench.ui." + kind + "." + factor;
        if (!JFaceResources.getFontRegistry().hasValueFor(name)) {
            FontData[] data = font.getFontData();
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

    /** Gives a row a column for each of its children. */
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

    /** Makes a column that scrolls up and down, and takes the width that it is given. */
    public static Composite scrolled(Composite parent, int margin) {
        ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        Composite content = column(scroller, margin);
        scroller.setContent(content);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        scroller.getVerticalBar().setIncrement(SCROLL_STEP);
        Runnable measure = Typing.coalesced(scroller, 0, () -> {
            content.layout(true, true);
            scroller.setMinHeight(content.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
        });
        scroller.setData(MEASURE, measure);
        scroller.addListener(SWT.Resize, event -> measure.run());
        return content;
    }

    /** Has a control laid out again, after a change of its size or its children. */
    public static void relayout(Control control) {
        control.requestLayout();
        for (Composite each = control.getParent(); each != null; each = each.getParent()) {
            if (each.getData(MEASURE) instanceof Runnable measure) {
                measure.run();
            }
        }
    }

    /** Disposes the children of a composite. */
    public static void empty(Composite parent) {
        Stream.of(parent.getChildren()).forEach(Control::dispose);
    }

    /** Adds a button with a built-in icon to a toolbar. Its tool tip is also its name for screen readers. */
    public static ToolItem tool(ToolBar bar, int style, String icon, String tip, Runnable body) {
        ToolItem item = new ToolItem(bar, style);
        item.setImage(Icons.get(icon));
        item.setToolTipText(tip);
        item.addListener(SWT.Selection, event -> afterTyping(event, body));
        return item;
    }

    /** Not every button takes the focus, so what is being typed must be taken up first. */
    private static void afterTyping(Event event, Runnable body) {
        Typing.commit(event.display);
        body.run();
    }

    /** Makes a link. */
    public static Link link(Composite parent, String text, Runnable body) {
        Link link = new Link(parent, SWT.NONE);
        link.setText("<a>" + literal(text).replace('<', '‹').replace('>', '›') + "</a>");
        link.setLinkForeground(ACCENT);
        link.addListener(SWT.Selection, event -> body.run());
        return link;
    }

    /** Shows a menu below a button of a toolbar, and disposes it afterwards or with the button. */
    public static void dropDown(ToolItem item, Consumer<Menu> fill) {
        Menu menu = new Menu(item.getParent());
        fill.accept(menu);
        Listener end = event -> menu.dispose();
        item.addListener(SWT.Dispose, end);
        menu.addListener(
                SWT.Hide,
                event -> event.display.asyncExec(() -> {
                    menu.dispose();
                    if (!item.isDisposed()) {
                        item.removeListener(SWT.Dispose, end);
                    }
                }));
        menu.setLocation(item.getParent().toDisplay(item.getBounds().x, item.getBounds().y + item.getBounds().height));
        menu.setVisible(true);
    }

    /** Adds an item to a menu. */
    public static MenuItem item(Menu menu, int style, String text, Runnable body) {
        MenuItem item = new MenuItem(menu, style);
        item.setText(literal(text));
        item.addListener(SWT.Selection, event -> body.run());
        return item;
    }

    /** Gives a drop-down list its items, unless it has them already, and selects one. */
    public static void offer(Combo combo, List<String> items, String selected) {
        if (!items.equals(List.of(combo.getItems()))) {
            combo.setItems(items.toArray(String[]::new));
        }
        select(combo, selected);
    }

    /** Makes a label. */
    public static Label label(Composite parent, String text) {
        Label label = new Label(parent, SWT.NONE);
        label.setText(text);
        return label;
    }

    /** Makes a label in bold, with some room above it. */
    public static Label heading(Composite parent, String text) {
        Label label = wide(new Label(parent, SWT.WRAP));
        label.setText(literal(text));
        label.setFont(bold());
        ((GridData) label.getLayoutData()).verticalIndent = parent.getChildren().length > 1 ? 8 : 0;
        return label;
    }

    /** Makes an empty label that takes the rest of a row. */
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

    /** Makes a button. */
    public static Button button(Composite parent, String text, String tip, Runnable body) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(tip);
        button.addListener(SWT.Selection, event -> afterTyping(event, body));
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

    /** Selects an item without calling the listeners. */
    public static void select(Combo combo, String item) {
        if (!combo.getText().equals(item)) {
            combo.deselectAll();
            combo.select(combo.indexOf(item));
        }
    }

    /** Shows a control of a grid, or hides it so that it takes no room. */
    public static void reveal(Control control, boolean shown) {
        GridData data = (GridData) control.getLayoutData();
        if (shown == data.exclude) {
            data.exclude = !shown;
            control.setVisible(shown);
            relayout(control);
        }
    }

    /** Makes the tabs of an editor's pages, which stand below them. */
    public static CTabFolder pages(Composite parent) {
        CTabFolder folder = new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT);
        folder.setSelectionBackground(PAPER);
        return folder;
    }

    /** Makes a tab with a column in it. */
    public static Composite tab(CTabFolder folder, String title) {
        CTabItem item = new CTabItem(folder, SWT.NONE);
        Composite content = column(folder, 4);
        item.setText(title);
        item.setControl(content);
        if (folder.getSelectionIndex() < 0) {
            folder.setSelection(0);
        }
        return content;
    }

    /** Gives a label a user's text, and has it laid out again if that is new. */
    public static void setText(Label label, String text) {
        if (!label.getText().equals(literal(text))) {
            label.setText(literal(text));
            relayout(label);
        }
    }
}
