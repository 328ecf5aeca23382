package org.lungbench.ui.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;

/** Finds what a user sees in the window. Call it on the UI thread. */
record Screen(Shell window) {
    /** Returns the dialog in front if one is open, and else the window. */
    Shell front() {
        Shell front = window;
        for (Shell shell : window.getDisplay().getShells()) {
            front = shell.isVisible() && (shell.getStyle() & SWT.APPLICATION_MODAL) != 0 ? shell : front;
        }
        return front;
    }

    static Stream<Control> within(Control control) {
        return Stream.concat(
                Stream.of(control),
                control instanceof Composite composite
                        ? Stream.of(composite.getChildren()).flatMap(Screen::within)
                        : Stream.empty());
    }

    <T> Stream<T> all(Class<T> type) {
        return within(front())
                .filter(Control::isVisible)
                .filter(type::isInstance)
                .map(type::cast);
    }

    /** Returns all the text in sight, with a bar after each label, field, line and tab. */
    String text() {
        return Stream.of(
                        Stream.of(front().getText()),
                        all(Label.class).map(Label::getText),
                        all(Link.class).map(link -> link.getText().replaceAll("</?a>", "")),
                        all(Text.class).map(Text::getText),
                        tabs().map(CTabItem::getText),
                        treeItems().map(TreeItem::getText),
                        all(Table.class)
                                .flatMap(table -> Stream.of(table.getItems()).limit(200))
                                .map(Screen::text))
                .flatMap(texts -> texts)
                .map(text -> text.replace("&&", "&") + " | ")
                .collect(Collectors.joining());
    }

    static String text(TableItem item) {
        return IntStream.range(0, Math.max(1, item.getParent().getColumnCount()))
                .mapToObj(k -> item.getText(k).strip())
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(" "));
    }

    Stream<CTabItem> tabs() {
        return all(CTabFolder.class).flatMap(folder -> Stream.of(folder.getItems()));
    }

    Stream<TreeItem> treeItems() {
        return all(Tree.class).flatMap(tree -> Stream.of(tree.getItems())).flatMap(Screen::unfolded);
    }

    private static Stream<TreeItem> unfolded(TreeItem item) {
        return Stream.concat(
                Stream.of(item),
                item.getExpanded() ? Stream.of(item.getItems()).flatMap(Screen::unfolded) : Stream.empty());
    }

    Stream<ToolItem> tools() {
        return all(ToolBar.class)
                .flatMap(bar -> Stream.of(bar.getItems()))
                .filter(item -> item.getToolTipText() != null && item.isEnabled());
    }

    <T extends Control> Optional<T> withTip(Class<T> type, String tip) {
        return all(type)
                .filter(control -> String.valueOf(control.getToolTipText()).startsWith(tip))
                .findFirst();
    }

    Stream<Plot> plots() {
        return all(PlotView.class).flatMap(view -> view.plot().stream());
    }

    /** Returns where a button, a link, a tool, a tab or a line with some text lies on the screen. */
    Optional<Point> locate(String text) {
        return Stream.of(
                        all(Button.class)
                                .filter(button ->
                                        button.getText().replace("&", "").equals(text) && button.isEnabled())
                                .map(Screen::middle),
                        all(Link.class)
                                .filter(link -> link.getText().contains(text + "</a>"))
                                .map(link -> revealed(link).toDisplay(20, Math.min(8, link.getSize().y / 2))),
                        tools().filter(item -> item.getToolTipText().startsWith(text))
                                .map(item -> middle(item.getParent(), item.getBounds())),
                        tabs().filter(item -> item.isShowing()
                                        && item.getText().replace("*", "").equals(text))
                                .map(item ->
                                        item.getParent().toDisplay(item.getBounds().x + 12, item.getBounds().y + 10)),
                        treeItems()
                                .filter(item -> path(item).contains(text))
                                .map(item -> near(item.getParent(), item.getBounds())))
                .flatMap(points -> points)
                .findFirst();
    }

    private static String path(TreeItem item) {
        return (item.getParentItem() == null
                        ? ""
                        : item.getParentItem().getText().split(" ")[0] + "/")
                + item.getText();
    }

    /** Returns the middle of the line that has some text, or of its box. */
    Optional<Point> locateRow(String text, boolean box) {
        return all(Table.class)
                .flatMap(table -> Stream.of(table.getItems()))
                .filter(item -> text(item).startsWith(text))
                .findFirst()
                .map(item -> {
                    item.getParent().showItem(item);
                    Point middle = near(item.getParent(), item.getBounds(1));
                    return box ? new Point(item.getParent().toDisplay(12, 0).x, middle.y) : middle;
                });
    }

    private static Point near(Control control, Rectangle bounds) {
        return control.toDisplay(bounds.x + Math.min(20, bounds.width / 2), bounds.y + bounds.height / 2);
    }

    static <T extends Control> T revealed(T control) {
        Stream.iterate(control.getParent(), Objects::nonNull, Control::getParent)
                .filter(ScrolledComposite.class::isInstance)
                .forEach(each -> ((ScrolledComposite) each).showControl(control));
        return control;
    }

    static Point middle(Control control) {
        return middle(revealed(control).getParent(), control.getBounds());
    }

    static Point middle(Control parent, Rectangle bounds) {
        return parent.toDisplay(bounds.x + bounds.width / 2, bounds.y + bounds.height / 2);
    }
}
