package org.lungbench.simulation.ui.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.Selection;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.widgets.Widgets;

/** The editor of a model, with a page each for its circuit, its impedance, a fit and a design. */
public final class ModelEditor implements EditorType {

    private static final String PAGE = "page";
    private static final List<Map.Entry<String, BiFunction<Composite, EditorSite, SettingsPage>>> PAGES = List.of(
            Map.entry("Circuit", CircuitPage::new),
            Map.entry("Impedance", ImpedancePage::new),
            Map.entry("Fit", FitPage::new),
            Map.entry("Design", DesignPage::new));

    @Override
    public boolean handles(Path file) {
        return ModelDocument.isContributed(file) || Draft.isModelFile(file);
    }

    @Override
    public Document<?> read(Path file) throws LungbenchException {
        return new ModelDocument(file);
    }

    @Override
    public void create(Composite parent, EditorSite site) {
        Map<Integer, SettingsPage> made = new HashMap<>();
        CTabFolder tabs = Widgets.pages(parent);
        List<String> titles = PAGES.stream().map(Map.Entry::getKey).toList();
        List<Composite> contents =
                titles.stream().map(title -> Widgets.tab(tabs, title)).toList();
        tabs.setSelection(Math.max(0, titles.indexOf(site.state().getOrDefault(PAGE, ""))));
        Runnable show = () -> {
            int index = tabs.getSelectionIndex();
            site.state().put(PAGE, titles.get(index));
            SettingsPage page = made.computeIfAbsent(
                    index, key -> PAGES.get(index).getValue().apply(contents.get(index), site));
            site.publish(Selection.of(site.file(), page));
            contents.get(index).layout();
        };
        tabs.addListener(SWT.Selection, event -> show.run());
        show.run();
    }
}
