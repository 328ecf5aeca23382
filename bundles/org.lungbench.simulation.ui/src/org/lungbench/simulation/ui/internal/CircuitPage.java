package org.lungbench.simulation.ui.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.model.circuit.Element;
import org.lungbench.plots.PlotView;
import org.lungbench.simulation.CircuitValidator;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Branch;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.internal.shared.Readiness;
import org.lungbench.ui.widgets.Exports;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Remedies;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Widgets;

/** Draws a model, edits it, and simulates it again at every change. */
final class CircuitPage implements SettingsPage {
    /**
     * What the forms and the drawing show.
     *
     * @param faults by the name of the element
     * @param fault why there is no simulation
     */
    private record Built(
            Circuit circuit, Map<String, String> faults, Optional<Simulation> simulation, Optional<Finding> fault) {
        static Built of(Draft draft) throws LungbenchException {
            Circuit circuit = draft.build();
            try {
                return new Built(circuit, Map.of(), Optional.of(draft.simulation()), Optional.empty());
            } catch (LungbenchException e) {
                Map<String, String> faults = new HashMap<>();
                for (Diagnostic each : CircuitValidator.check(circuit).getChildren()) {
                    each.getData().stream()
                            .filter(Element.class::isInstance)
                            .map(Element.class::cast)
                            .forEach(element -> faults.putIfAbsent(element.getName(), each.getMessage()));
                }
                return new Built(circuit, faults, Optional.empty(), Optional.of(e.finding()));
            }
        }
    }

    /** The key of the open sub-circuit in the editor's state. */
    private static final String LEVEL = "level";

    private final EditorSite site;
    private final Workbench workbench;
    private final ModelDocument document;
    private final Value<Built> built = new Value<>(
            new Built(CircuitFactory.eINSTANCE.createCircuit(), Map.of(), Optional.empty(), Optional.empty()));
    private final ToolItem up;
    private final Label path;
    private final Combo types;
    private final Button delete;
    private final Notice notice;
    private final Schematic schematic;
    private final PlotView plot;
    private final Text command;
    private final Workbench.Task building;
    private final Workbench.Task running;
    private final Readiness readiness;
    private Optional<Preview> preview = Optional.empty();
    private String selected = "";

    CircuitPage(Composite page, EditorSite site) {
        this.site = site;
        workbench = site.workbench();
        document = (ModelDocument) site.document();
        building = workbench.task(page);
        running = workbench.task(page);
        readiness = new Readiness(workbench);
        Composite bar = Widgets.row(page);
        Runnable leave = () -> goTo(level().replaceFirst("/?[^/]*$", ""));
        up = Widgets.tool(new ToolBar(bar, SWT.FLAT), SWT.PUSH, "up", "Leave this sub-circuit", leave);
        path = Widgets.filler(bar);
        types = Widgets.combo(bar, "The type of the next element", ElementType.POINT.ids(), id -> {});
        types.select(Math.max(0, types.indexOf("resistance")));
        String tip = "Add an element of this type. Or drag from a node to another, or to an empty place";
        Widgets.button(bar, "Add", tip, this::add);
        delete = Widgets.button(bar, "Delete", "Remove the selected element", this::delete);
        Widgets.close(bar);
        notice = new Notice(page);
        notice.setRemedies(new Remedies(workbench)
                .forSettings(
                        () -> built.get()
                                .simulation()
                                .map(each -> each.lung().settings())
                                .orElse(Settings.NONE),
                        "",
                        (name, value) -> document.change(document.state().set(name, value), ""))
                .forSettings(
                        () -> built.get().simulation().map(Simulation::settings).orElse(Settings.NONE),
                        "",
                        (name, value) -> document.change(document.state().setInProtocol(name, value), ""))
                .forOthers(
                        remedy -> remedy.name().equals("protocol"), remedy -> Inputs.goTo(workbench, remedy.name())));
        SashForm body = Widgets.filling(new SashForm(page, SWT.VERTICAL));
        schematic = new Schematic(body, this);
        plot = new PlotView(body);
        body.setWeights(40, 60);
        Composite footer = Widgets.row(page);
        command = Widgets.wide(new Text(footer, SWT.BORDER | SWT.READ_ONLY));
        command.setToolTipText("The command line that repeats this result");
        command.setMessage("Save the model to get the command line that repeats this run.");
        Widgets.button(footer, "Export Signals…", "Write the simulated signals as a table", this::export);
        Widgets.close(footer);
        workbench.offer(page, SharedCommand.RUN, () -> true, this::rebuild);
        workbench.offer(page, SharedCommand.EXPORT_TABLE, () -> preview.isPresent(), this::export);
        Runnable figure = () -> withPreview(shown -> Exports.figure(workbench, "simulation", List.of(plot)));
        workbench.offer(page, SharedCommand.EXPORT_FIGURE, () -> preview.isPresent(), figure);
        Runnable copy = () -> withPreview(shown -> shown.command().copy(workbench));
        workbench.offer(
                page, SharedCommand.COPY_COMMAND, () -> !command.getText().isEmpty(), copy);
        workbench.watch(page, () -> plot.plot().ifPresent(shown -> plot.show(shown, workbench.pressureUnit())));
        built.onChange(page, this::draw);
        document.watch(page, this::rebuild);
    }

    private void withPreview(Consumer<Preview> command) {
        readiness.whenReady(() -> preview.filter(shown -> !plot.isDisposed()).ifPresent(command));
    }

    private void export() {
        Consumer<Result> write = table -> Exports.table(workbench, table);
        withPreview(shown ->
                workbench.task(plot).start("Preparing the signals", progress -> shown.table(), write, notice::error));
    }

    private void rebuild() {
        Draft draft = document.state();
        running.drop();
        readiness.outdate();
        building.run("Building the model", progress -> Built.of(draft), next -> simulate(draft, next), this::fail);
    }

    private void simulate(Draft draft, Built next) {
        built.set(next);
        if (next.fault().isPresent()) {
            fail(next.fault().get());
        } else {
            running.run("Simulating", progress -> Preview.of(draft, progress), this::show, this::fail);
        }
    }

    private void show(Preview shown) {
        preview = Optional.of(shown);
        notice.show(shown.recording().findings());
        plot.show(shown.plot(), workbench.pressureUnit());
        command.setText(shown.command().toString());
        readiness.renew();
    }

    private void fail(Finding cause) {
        preview = Optional.empty();
        notice.show(List.of(cause));
        plot.clear();
        command.setText("");
        readiness.renew();
    }

    private Circuit circuit() {
        return built.get().circuit();
    }

    /** Returns the path of the open sub-circuit, as long as it has an element. */
    private String level() {
        String stored = site.state().getOrDefault(LEVEL, "");
        return circuit().getElement().stream().anyMatch(each -> CircuitLevel.contains(stored, each)) ? stored : "";
    }

    private void goTo(String level) {
        site.state().put(LEVEL, level);
        select("");
    }

    private void draw() {
        schematic.show(CircuitLevel.of(circuit(), level(), built.get().faults()), selected);
        String name = circuit().getName().isEmpty() ? site.title() : circuit().getName();
        path.setText(Widgets.literal((level().isEmpty() ? name : name + "/" + level()).replace("/", " › ")));
        up.setEnabled(!level().isEmpty());
        delete.setEnabled(element().isPresent());
    }

    Optional<Element> element() {
        return CircuitEdits.find(circuit(), selected);
    }

    /** The drawing shows an edit at once, so that the next gesture does not meet the circuit as it was. */
    private void apply(String gesture, Contribution.Call<Draft, Draft> edit) {
        try {
            Draft edited = edit.on(document.state());
            Built last = built.get();
            built.set(new Built(edited.build(), last.faults(), last.simulation(), last.fault()));
            document.change(edited, gesture);
        } catch (LungbenchException e) {
            notice.show(List.of(e.finding()));
        }
    }

    private void edit(String gesture, Consumer<Circuit> edit) {
        apply(gesture, draft -> draft.edit(edit));
    }

    void change(String what, Consumer<Element> change) {
        edit(selected + " " + what, copy -> CircuitEdits.find(copy, selected).ifPresent(change));
    }

    void rename(String name) {
        String before = selected;
        if (CircuitEdits.find(circuit(), name).isPresent() && !name.equals(before)) {
            notice.error("there is already an element named " + name);
        } else if (!name.isEmpty()) {
            selected = name;
            edit("", copy -> CircuitEdits.find(copy, before).ifPresent(element -> element.setName(name)));
        }
    }

    private void add() {
        Optional<String> node =
                element().flatMap(each -> CircuitEdits.terminals(each).stream().findFirst());
        connect(node.orElse(Branch.MOUTH), Optional.of(Branch.ATMOSPHERE));
    }

    void regroup(String group) {
        change("group", element -> {
            element.setGroup(group.replaceAll("^/+|/+$|(?<=/)/+", ""));
            element.setPosition("");
        });
    }

    void select(String element) {
        selected = element;
        built.announce();
    }

    /** Adds an element from one node to another, or to a new node if the second is absent. */
    void connect(String from, Optional<String> to) {
        apply("", draft -> {
            Element element =
                    CircuitEdits.create(circuit(), types.getText(), from, to.orElse(CircuitEdits.newNode(circuit())));
            element.setGroup(level());
            selected = element.getName();
            return draft.edit(copy -> copy.getElement().add(element));
        });
    }

    void move(String element, Point position) {
        apply("", draft -> draft.moving(element, position.x + " " + position.y));
    }

    void open(String group) {
        goTo(CircuitLevel.inside(level(), group));
    }

    void delete() {
        if (element().isPresent()) {
            edit("", copy -> copy.getElement().removeIf(each -> each.getName().equals(selected)));
        }
    }

    @Override
    public void createSettings(Composite parent) {
        ElementForm element = new ElementForm(parent, this);
        Widgets.heading(parent, "Parameters");
        SettingsForm parameters = document.form(parent, workbench).withSliders().withMain(4);
        Widgets.heading(parent, "Protocol");
        Combo protocols = Widgets.wide(Widgets.combo(
                parent,
                "The protocol",
                Protocol.POINT.ids(),
                id -> document.change(document.state().under(id), "")));
        Inputs.mark(protocols, "protocol");
        SettingsForm protocol = new SettingsForm(
                parent,
                workbench,
                (name, value) -> document.change(document.state().setInProtocol(name, value), name));
        built.watch(parent, () -> {
            Optional<Simulation> simulation = built.get().simulation();
            element.show(element());
            // A value that the model refuses must stay in sight, so that it can be mended.
            simulation.ifPresent(each -> {
                parameters.show(each.lung().settings());
                Widgets.select(protocols, each.protocol());
                protocol.show(each.settings());
            });
        });
    }
}
