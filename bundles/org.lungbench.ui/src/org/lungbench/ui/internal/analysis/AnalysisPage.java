package org.lungbench.ui.internal.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Changes;
import org.lungbench.ui.internal.desk.CommandText;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.History;
import org.lungbench.ui.internal.widgets.Outcome;
import org.lungbench.ui.internal.widgets.ResultPane;
import org.lungbench.ui.internal.widgets.SettingsForm;
import org.lungbench.ui.internal.widgets.Widgets;

/** Applies any contributed method to the open recording, and lets the user exclude rows. */
public final class AnalysisPage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(AnalysisPage::new);
        }
    }

    /** The changed settings of each method. */
    private final History<Map<String, Map<String, String>>> history = new History<>(Map.of());

    /** The exclusions of the recordings that were open before, by checksum and method. */
    private final Map<String, Map<String, String>> earlier = new HashMap<>();

    private final Desk desk;
    private final Combo methods;
    private final Label description;
    private final SettingsForm form;
    private final ResultPane pane;
    private final Button undo;
    private final Button redo;
    private String checksum = "";

    AnalysisPage(Composite parent, Desk desk) {
        this.desk = desk;
        SashForm page = new SashForm(parent, SWT.HORIZONTAL);
        Composite side = Widgets.sidebar(page);
        methods = Widgets.wide(Widgets.combo(side, "The method", Analysis.POINT.ids(), desk.method()::set));
        description = Widgets.hint(side, "");
        form = new SettingsForm(side, desk, false, (name, value) -> change(name, value, name));
        Widgets.hint(side, "Select a row to see how it was measured. Untick it to exclude it.");
        Composite buttons = Widgets.row(side);
        undo = Widgets.button(buttons, "Undo", "Undo the last exclusion or change", history::undo);
        redo = Widgets.button(buttons, "Redo", "Redo it", history::redo);
        Widgets.button(
                buttons,
                "Defaults",
                "Restore every setting, and every excluded row",
                () -> history.change(with(Map.of())));
        Widgets.close(buttons);
        pane = new ResultPane(page, desk, true);
        page.setWeights(23, 77);

        pane.table().onTick(this::toggle);
        desk.actions().offerUndo(page, history);
        desk.actions().offer(page, Action.RUN, this::analyse);
        history.value().onChange(page, this::analyse);
        desk.method().onChange(page, () -> {
            pane.clear("");
            analyse();
        });
        desk.opened().watch(page, this::switchRecording);
    }

    private Map<String, String> changes() {
        return history.get().getOrDefault(desk.method().get(), Map.of());
    }

    private Map<String, Map<String, String>> with(Map<String, String> changes) {
        Map<String, Map<String, String>> all = new HashMap<>(history.get());
        all.put(desk.method().get(), changes);
        return all;
    }

    private void change(String name, String value, String gesture) {
        history.change(with(Changes.with(changes(), name, value)), gesture);
    }

    /** Settings carry over to the next recording. Exclusions belong to one, and return when it is opened again. */
    private void switchRecording() {
        String exclude = Exclusions.SETTING.name();
        Map<String, String> excluded = new HashMap<>();
        history.get()
                .forEach((method, changes) ->
                        Optional.ofNullable(changes.get(exclude)).ifPresent(times -> excluded.put(method, times)));
        earlier.put(checksum, excluded);
        earlier.values().removeIf(Map::isEmpty);
        checksum = desk.recording()
                .map(recording -> recording.provenance().sha256())
                .orElse("");
        Map<String, Map<String, String>> next = new HashMap<>();
        history.get()
                .forEach((method, changes) -> next.put(
                        method,
                        Changes.with(
                                changes,
                                exclude,
                                earlier.getOrDefault(checksum, Map.of()).getOrDefault(method, ""))));
        pane.clear("");
        boolean unchanged = next.equals(history.get());
        history.reset(next);
        if (unchanged) {
            analyse();
        }
    }

    private void analyse() {
        String id = desk.method().get();
        Map<String, String> changes = changes();
        Widgets.select(methods, id);
        Widgets.setText(
                description, Analysis.POINT.find(id).map(Contribution::name).orElse(""));
        undo.setEnabled(history.canUndo());
        redo.setEnabled(history.canRedo());
        try {
            Method method = Method.of(id, changes);
            form.show(method.settings());
            desk.opened()
                    .get()
                    .ifPresentOrElse(
                            opened -> pane.compute(
                                    "Analysing " + opened.name(),
                                    progress -> Outcome.of(
                                                    method.apply(opened.recording(), progress),
                                                    CommandText.of("analyze")
                                                            .with(opened)
                                                            .with("--method", id)
                                                            .setting(changes))
                                            .showing(name -> !name.equals("accepted")),
                                    () -> desk.analysed().set(pane.result())),
                            () -> pane.clear(
                                    "No recording is open. Choose File › Open, or a sample on the Welcome tab."));
        } catch (LungbenchException e) {
            form.show(Settings.NONE);
            pane.clear("");
            pane.status().error(e.getMessage());
        }
    }

    private void toggle(int index) {
        pane.showDetail();
        Row row = pane.result().orElseThrow().rows().get(index);
        try {
            Settings settings = Method.of(desk.method().get(), changes()).settings();
            if (!settings.declares(Exclusions.SETTING.name()) || Double.isNaN(row.number("time"))) {
                pane.status().inform("The rows of this method cannot be excluded.");
            } else if (row.is("accepted") || row.text("reason").equals(Exclusions.REASON)) {
                change(
                        Exclusions.SETTING.name(),
                        Exclusions.of(settings).toggle(row.number("time")).toString(),
                        "");
            } else {
                pane.status()
                        .inform("The method itself rejected this row (" + row.text("reason")
                                + "). Its limits are among the settings.");
            }
        } catch (LungbenchException e) {
            pane.status().error(e.getMessage());
        }
    }
}
