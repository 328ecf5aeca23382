package org.lungbench.simulation.ui.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.Selection;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.Value;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.widgets.Widgets;

/** The editor of a model, with a page each for its circuit, its impedance, a fit and a design. */
public final class ModelEditor {
    /** The contribution. */
    public static final class Type implements EditorType {
        @Override
        public boolean handles(Path file) {
            return ModelDocument.isContributed(file) || Draft.isModelFile(file);
        }

        @Override
        public Document<?> read(Path file) throws LungbenchException {
            return ModelDocument.of(file);
        }

        @Override
        public void create(Composite parent, EditorSite site) {
            new ModelEditor(parent, site);
        }
    }

    private static final String PAGE = "page";
    private static final List<Map.Entry<String, BiFunction<Composite, EditorSite, SettingsPage>>> PAGES = List.of(
            Map.entry("Circuit", CircuitPage::new),
            Map.entry("Impedance", ImpedancePage::new),
            Map.entry("Fit", FitPage::new),
            Map.entry("Design", DesignPage::new));

    private final Map<Integer, SettingsPage> made = new HashMap<>();

    private ModelEditor(Composite parent, EditorSite site) {
        CTabFolder tabs = Widgets.pages(parent);
        List<Composite> contents =
                PAGES.stream().map(page -> Widgets.tab(tabs, page.getKey())).toList();
        tabs.setSelection(Math.max(
                0,
                PAGES.stream()
                        .map(Map.Entry::getKey)
                        .toList()
                        .indexOf(site.state().getOrDefault(PAGE, ""))));
        Runnable show = () -> {
            int index = tabs.getSelectionIndex();
            site.state().put(PAGE, PAGES.get(index).getKey());
            site.publish(Selection.of(
                    site.file(),
                    made.computeIfAbsent(
                            index, key -> PAGES.get(index).getValue().apply(contents.get(index), site))));
            contents.get(index).layout();
        };
        tabs.addListener(SWT.Selection, event -> show.run());
        show.run();
    }

    /** Calls a listener now, and whenever a document has another state. */
    static void watch(ModelDocument document, Widget owner, Runnable listener) {
        Value<Draft> state = new Value<>(document.state());
        document.onChange(owner, () -> state.set(document.state()));
        state.watch(owner, listener);
    }
}
