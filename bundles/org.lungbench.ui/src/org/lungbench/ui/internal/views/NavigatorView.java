package org.lungbench.ui.internal.views;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Tree;
import org.lungbench.core.units.Numbers;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.documents.NavigatorItem;
import org.lungbench.ui.internal.Contributions;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.shared.Icons;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Shows the documents as a tree, with each result and what needs attention. */
public final class NavigatorView {
    /** The contribution. */
    public static final class Factory implements View {
        @Override
        public void create(Composite parent, Workbench workbench) {
            new NavigatorView(parent, (MainWorkbench) workbench);
        }
    }

    private static final String ID = "lungbench.navigator";
    private static final String TOGGLED = "toggled";
    private static final int REFRESH_MILLIS = 60;

    /** Lines down to this depth are unfolded at first, unless they have many lines below them. */
    private static final int UNFOLDED_DEPTH = 2;

    private static final int MANY = 12;

    /**
     * A line of the tree. It is known by its key alone, so that the tree keeps its state while the lines change.
     *
     * @param root the path of its document, if it is the first line of one
     */
    private record Line(String key, int depth, NavigatorItem item, Optional<Path> root, List<Line> children) {
        static Line of(String key, int depth, NavigatorItem item, Optional<Path> root) {
            List<Line> children = item.children().stream()
                    .map(child -> of(key + "/" + child.label(), depth + 1, child, Optional.empty()))
                    .toList();
            return new Line(key, depth, item, root, children);
        }

        Stream<Line> all() {
            return Stream.concat(Stream.of(this), children.stream().flatMap(Line::all));
        }

        String attention() {
            long below = all().skip(1)
                    .filter(line -> !line.item().attention().isEmpty())
                    .count();
            return !item.attention().isEmpty() || below == 0 || depth == 0
                    ? item.attention()
                    : Numbers.count(below, "line") + " below this one need" + (below == 1 ? "s" : "") + " attention.";
        }
    }

    private final MainWorkbench workbench;
    private final TreeViewer viewer;
    private final Map<String, Line> lines = new HashMap<>();
    private final Set<String> toggled;
    private List<Line> top = List.of();

    NavigatorView(Composite parent, MainWorkbench workbench) {
        this.workbench = workbench;
        toggled = new HashSet<>(
                workbench.state(ID).getOrDefault(TOGGLED, "").lines().toList());
        viewer = new TreeViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION);
        viewer.setUseHashlookup(true);
        viewer.setContentProvider(new Content());
        viewer.setLabelProvider(new Labels());
        ColumnViewerToolTipSupport.enableFor(viewer);
        viewer.setInput(ID);
        viewer.addDoubleClickListener(event -> selected().ifPresent(this::open));
        Tree tree = viewer.getTree();
        Listener folding = event -> line(event.item.getData()).ifPresent(line -> note(line, event.type == SWT.Expand));
        tree.addListener(SWT.Expand, folding);
        tree.addListener(SWT.Collapse, folding);
        Menu menu = new Menu(tree);
        menu.addListener(SWT.Show, event -> {
            Stream.of(menu.getItems()).forEach(MenuItem::dispose);
            selected().ifPresent(line -> fill(menu, line));
        });
        tree.setMenu(menu);
        workbench.documents().current().watch(tree, Typing.coalesced(tree, REFRESH_MILLIS, this::refresh));
        workbench.preferences().unit().onChange(tree, this::refresh);
        workbench.editorTabs().active().onChange(tree, Typing.coalesced(tree, 2 * REFRESH_MILLIS, this::followEditor));
    }

    private Optional<Line> line(@Nullable Object key) {
        return Optional.ofNullable(lines.get(String.valueOf(key)));
    }

    private Optional<Line> selected() {
        return line(viewer.getStructuredSelection().getFirstElement());
    }

    private static boolean isUsuallyUnfolded(Line line) {
        return line.depth() < UNFOLDED_DEPTH
                || line.depth() == UNFOLDED_DEPTH && line.children().size() <= MANY;
    }

    private void open(Line line) {
        line.item().file().ifPresentOrElse(workbench::open, () -> {
            boolean unfolded = !viewer.getExpandedState(line.key());
            viewer.setExpandedState(line.key(), unfolded);
            note(line, unfolded);
        });
    }

    private void note(Line line, boolean unfolded) {
        if (unfolded == isUsuallyUnfolded(line)) {
            toggled.remove(line.key());
        } else {
            toggled.add(line.key());
        }
        workbench.state(ID).put(TOGGLED, String.join("\n", toggled));
    }

    private void refresh() {
        Map<String, List<Line>> byCategory = new LinkedHashMap<>();
        Contributions.inOrder(EditorType.POINT).stream()
                .sorted(Comparator.comparing(type -> type.attribute("fallback")))
                .forEach(type -> byCategory.put(type.attribute("category"), new ArrayList<>()));
        workbench
                .documents()
                .categories()
                .forEach((path, category) -> byCategory
                        .computeIfAbsent(category, key -> new ArrayList<>())
                        .add(Line.of(path.toString(), 1, workbench.documents().item(path), Optional.of(path))));
        top = byCategory.entrySet().stream()
                .filter(each -> !each.getKey().isEmpty())
                .map(each -> new Line(
                        each.getKey(),
                        0,
                        new NavigatorItem(each.getKey(), "folder", "", "", Optional.empty(), List.of(), List.of()),
                        Optional.empty(),
                        each.getValue()))
                .toList();
        lines.clear();
        top.stream().flatMap(Line::all).forEach(line -> lines.put(line.key(), line));
        viewer.refresh();
        top.forEach(this::applyFolding);
    }

    private void applyFolding(Line line) {
        boolean unfolded = isUsuallyUnfolded(line) != toggled.contains(line.key());
        if (!line.children().isEmpty() && unfolded) {
            viewer.setExpandedState(line.key(), true);
            line.children().forEach(this::applyFolding);
        }
    }

    private void followEditor() {
        Optional<Path> file = workbench.editorTabs().active().get().map(EditorSite::file);
        top.stream()
                .flatMap(Line::all)
                .filter(line -> file.isPresent() && line.item().file().equals(file))
                .findFirst()
                .ifPresent(line -> viewer.setSelection(new StructuredSelection(line.key()), true));
    }

    private void fill(Menu menu, Line line) {
        BiConsumer<String, Runnable> add = (label, body) -> Widgets.item(menu, SWT.PUSH, label, body);
        line.item().file().ifPresent(file -> {
            add.accept("Open", () -> workbench.open(file));
            add.accept("Open to the Side", () -> workbench.open(file, EditorSite.Placement.BESIDE, site -> {}));
        });
        line.item().menu().forEach(entry -> add.accept(entry.label(), entry.body()));
        line.root()
                .ifPresent(root -> add.accept(
                        "Remove from the Navigator", () -> workbench.documents().remove(root)));
    }

    @NonNullByDefault({})
    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return top.stream().map(Line::key).toArray();
        }

        @Override
        public Object[] getChildren(Object key) {
            return line(key).stream()
                    .flatMap(line -> line.children().stream())
                    .map(Line::key)
                    .toArray();
        }

        @Override
        public Object getParent(Object key) {
            return lines.values().stream()
                    .filter(line -> line.children().stream()
                            .anyMatch(child -> child.key().equals(key)))
                    .map(Line::key)
                    .findFirst()
                    .orElse(ID);
        }

        @Override
        public boolean hasChildren(Object key) {
            return getChildren(key).length > 0;
        }
    }

    @NonNullByDefault({})
    private final class Labels extends StyledCellLabelProvider {
        @Override
        public void update(ViewerCell cell) {
            line(cell.getElement()).ifPresent(line -> {
                boolean dirty = line.root()
                        .flatMap(workbench.documents()::document)
                        .filter(Document::isDirty)
                        .isPresent();
                String label = (dirty ? "*" : "") + line.item().label();
                String value =
                        line.item().value().isEmpty() ? "" : "  " + line.item().value();
                cell.setText(label + value);
                cell.setImage(Icons.get(line.attention().isEmpty() ? line.item().icon() : "warning"));
                cell.setStyleRanges(
                        new StyleRange[] {new StyleRange(label.length(), value.length(), Widgets.MUTED, null)});
            });
        }

        @Override
        public String getToolTipText(Object key) {
            String text = line(key).stream()
                    .flatMap(line -> Stream.of(
                            line.item().file().map(Path::toString).orElse(""),
                            line.item().value(),
                            line.attention()))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("\n"));
            return text.isEmpty() ? null : Widgets.literal(text.replaceAll("(.{90}\\S*) ", "$1\n"));
        }
    }
}
