package org.lungbench.ui.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.plots.PlotView;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Draft;
import org.lungbench.ui.internal.desk.History;
import org.lungbench.ui.internal.widgets.Exports;
import org.lungbench.ui.internal.widgets.ModelChoice;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.SettingsForm;
import org.lungbench.ui.internal.widgets.Widgets;

/** Draws the shared model, edits it, and simulates it again at every change. */
public final class ModelPage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(ModelPage::new);
        }
    }

    /** What the forms and the drawing show. A circuit that is not valid has no simulation, and a fault. */
    private record Built(Circuit circuit, Optional<Simulation> simulation, String fault) {
        static Built of(Draft draft) throws LungbenchException {
            Circuit circuit = draft.build();
            try {
                return new Built(circuit, Optional.of(draft.simulation()), "");
            } catch (LungbenchException e) {
                return new Built(circuit, Optional.empty(), e.getMessage());
            }
        }
    }

    private final Desk desk;
    private final History<Draft> model;
    private final Composite page;
    private final Combo protocols;
    private final SettingsForm parameters;
    private final SettingsForm protocol;
    private final ElementEditor editor;
    private final Notice notice;
    private final Schematic schematic;
    private final PlotView plot;
    private final Text command;
    private final Workbench.Task building;
    private final Workbench.Task running;
    private Circuit circuit = CircuitFactory.eINSTANCE.createCircuit();

    ModelPage(Composite parent, Desk desk) {
        this.desk = desk;
        model = desk.model();
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        page = sash;
        building = desk.task(page);
        running = desk.task(page);
        Composite side = Widgets.sidebar(sash);
        ModelChoice.in(side, desk);
        CTabFolder tabs = Widgets.filling(new CTabFolder(side, SWT.BORDER));
        parameters = new SettingsForm(
                Widgets.tab(tabs, "Parameters"),
                desk,
                true,
                (name, value) -> model.change(model.get().set(name, value), name));
        Composite second = Widgets.tab(tabs, "Protocol");
        protocols = Widgets.wide(Widgets.combo(
                second,
                "The protocol",
                Protocol.POINT.ids(),
                id -> model.change(model.get().under(id))));
        protocol = new SettingsForm(
                second, desk, false, (name, value) -> model.change(model.get().setInProtocol(name, value), name));
        editor = new ElementEditor(Widgets.tab(tabs, "Elements"), model);
        Composite buttons = Widgets.row(side);
        Button undo = Widgets.button(buttons, "Undo", "Undo the last change to the model", model::undo);
        Button redo = Widgets.button(buttons, "Redo", "Redo it", model::redo);
        Widgets.button(buttons, "Save…", "Save the circuit and its protocol as a .lung file", this::save);
        Widgets.close(buttons);

        Composite main = Widgets.column(sash, 6);
        notice = new Notice(main);
        SashForm body = Widgets.filling(new SashForm(main, SWT.VERTICAL));
        schematic = new Schematic(body, editor);
        plot = new PlotView(body);
        body.setWeights(34, 66);
        sash.setWeights(25, 75);
        Exports exports = new Exports(page, desk, notice);
        Composite footer = Widgets.row(main);
        command = Widgets.wide(new Text(footer, SWT.BORDER | SWT.READ_ONLY));
        command.setToolTipText("The command line that repeats this result");
        command.setMessage("Save the model to get the command line that repeats this run.");
        Widgets.button(
                footer,
                "Export Figure…",
                "Write the signals as PNG",
                () -> desk.actions().run(Action.EXPORT_FIGURE));
        Widgets.close(footer);

        offerActions(exports);

        desk.preferences()
                .unit()
                .onChange(page, () -> plot.plot().ifPresent(shown -> plot.show(shown, desk.pressureUnit())));
        editor.selected().onChange(page, () -> {
            schematic.show(circuit, editor.selected().get());
            tabs.setSelection(2);
        });
        model.value().watch(page, () -> {
            undo.setEnabled(model.canUndo());
            redo.setEnabled(model.canRedo());
            rebuild();
        });
    }

    private void offerActions(Exports exports) {
        desk.actions().offerUndo(page, model);
        desk.actions().offer(page, Action.SAVE, this::save);
        desk.actions().offer(page, Action.RUN, this::rebuild);
        desk.actions()
                .offer(
                        page,
                        Action.EXPORT_FIGURE,
                        () -> plot.plot().isPresent(),
                        () -> exports.picture("simulation", plot.picture()));
    }

    private void rebuild() {
        Draft draft = model.get();
        running.drop();
        building.start(
                "Building the model",
                progress -> Built.of(draft),
                built -> {
                    circuit = built.circuit();
                    editor.show(circuit);
                    schematic.show(circuit, editor.selected().get());
                    parameters.show(built.simulation()
                            .map(each -> each.lung().settings())
                            .orElse(Settings.NONE));
                    built.simulation()
                            .ifPresentOrElse(
                                    simulation -> {
                                        Widgets.select(protocols, simulation.protocol());
                                        protocol.show(simulation.settings());
                                        running.start(
                                                "Simulating",
                                                progress -> Preview.of(draft, progress),
                                                this::show,
                                                this::fail);
                                    },
                                    () -> fail(built.fault()));
                },
                this::fail);
    }

    private void show(Preview preview) {
        notice.report(Optional.empty(), preview.warnings());
        plot.show(preview.plot(), desk.pressureUnit());
        command.setText(preview.command().toString());
    }

    private void fail(String cause) {
        notice.error(cause);
        plot.clear();
        command.setText("");
    }

    private void save() {
        Draft draft = model.get();
        String name = String.valueOf(Path.of(draft.source()).getFileName()).replaceFirst("\\.[^.]*$", "");
        desk.prompts()
                .save(page.getShell(), "Save the model", name, List.of("lung"))
                .ifPresent(file -> desk.task(page)
                        .start(
                                "Saving " + file.getFileName(),
                                progress -> {
                                    draft.save(file);
                                    return Draft.read(file);
                                },
                                saved -> {
                                    if (model.get() == draft) {
                                        desk.setModel(saved);
                                    }
                                },
                                notice::error));
    }
}
