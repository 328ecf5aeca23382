package org.lungbench.ui.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Setting;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.model.circuit.CircuitFactory;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;
import org.lungbench.ui.internal.desk.Draft;
import org.lungbench.ui.internal.desk.History;
import org.lungbench.ui.internal.desk.Value;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.Widgets;

/** Adds, connects, changes and removes the elements of the shared model's circuit. */
final class ElementEditor implements Schematic.Gestures {
    private final History<Draft> model;
    private final Notice notice;
    private final Value<String> selected = new Value<>("");
    private final Combo types;
    private final Combo elements;
    private final Composite form;
    private final Button delete;
    private final List<Consumer<Element>> fields = new ArrayList<>();
    private Circuit circuit = CircuitFactory.eINSTANCE.createCircuit();
    private String formType = "";

    ElementEditor(Composite parent, History<Draft> model) {
        this.model = model;
        Composite adding = Widgets.row(parent);
        types = Widgets.wide(Widgets.combo(adding, "The type of the next element", ElementType.POINT.ids(), id -> {}));
        Widgets.select(types, "resistance");
        Widgets.button(
                adding,
                "Add",
                "Add an element of this type",
                () -> connect(
                        element()
                                .flatMap(each -> Ladder.terminals(each).stream().findFirst())
                                .orElse(Branch.MOUTH),
                        Optional.of(Branch.ATMOSPHERE)));
        Widgets.close(adding);
        Widgets.hint(parent, "Or drag from a node of the drawing to another, or to an empty place.");
        Composite choosing = Widgets.row(parent);
        elements = Widgets.wide(Widgets.combo(choosing, "The element to edit", List.of(), this::select));
        delete = Widgets.button(choosing, "Delete", "Remove this element", this::delete);
        Widgets.close(choosing);
        form = Widgets.row(parent);
        GridLayoutFactory.fillDefaults().numColumns(3).spacing(6, 2).applyTo(form);
        notice = new Notice(parent);
        selected.onChange(form, () -> show(circuit));
    }

    Value<String> selected() {
        return selected;
    }

    private Optional<Element> element() {
        return CircuitEdits.find(circuit, selected.get());
    }

    void show(Circuit shown) {
        circuit = shown;
        String[] names = circuit.getElement().stream().map(Element::getName).toArray(String[]::new);
        if (!Arrays.equals(names, elements.getItems())) {
            elements.setItems(names);
        }
        Widgets.select(elements, selected.get());
        delete.setEnabled(element().isPresent());
        String type = element().map(Element::getType).orElse("");
        if (!type.equals(formType)) {
            formType = type;
            fields.clear();
            Stream.of(form.getChildren()).forEach(Control::dispose);
            if (!type.isEmpty()) {
                build(type);
            }
            form.requestLayout();
            form.layout();
        }
        element().ifPresent(element -> fields.forEach(field -> field.accept(element)));
    }

    private void build(String typeId) {
        Widgets.label(form, "type");
        ((GridData) Widgets.hint(
                                form,
                                Widgets.literal(ElementType.POINT
                                        .find(typeId)
                                        .map(Contribution::name)
                                        .orElse(typeId)))
                        .getLayoutData())
                .horizontalSpan = 2;
        field("name", "", "The element's name", Element::getName, this::rename);
        try {
            Contribution<ElementType> type = ElementType.POINT.get(typeId);
            List<String> terminals = type.call(ElementType::terminals);
            for (int k = 0; k < terminals.size(); k++) {
                int terminal = k;
                field(
                        terminals.get(k),
                        "node",
                        "The node at this terminal: 0 is the atmosphere, and a new name makes a new node",
                        element -> Ladder.terminals(element).stream()
                                .skip(terminal)
                                .findFirst()
                                .orElse(""),
                        node -> change(
                                terminals.get(terminal), element -> CircuitEdits.connect(element, terminal, node)));
            }
            for (Setting<?> setting : type.call(ElementType::settings)) {
                field(
                                setting.name(),
                                setting.unit().symbol(),
                                setting.help() + ". A number, with a unit if you like, or an expression in braces.",
                                element -> element.getSet().stream()
                                        .filter(each -> each.getName().equals(setting.name()))
                                        .map(Assignment::getValue)
                                        .findFirst()
                                        .orElse(""),
                                value -> change(
                                        setting.name(), element -> CircuitEdits.set(element, setting.name(), value)))
                        .setMessage(setting.describeDefault());
            }
        } catch (LungbenchException e) {
            notice.error(e.getMessage());
        }
    }

    private Text field(String label, String unit, String tip, Function<Element, String> read, Consumer<String> write) {
        Widgets.label(form, Widgets.literal(label.replace('_', ' ')));
        Text text = Widgets.wide(new Text(form, SWT.BORDER));
        text.setToolTipText(Widgets.literal(tip));
        Widgets.label(form, unit).setForeground(Widgets.MUTED);
        Widgets.onTyped(text, () -> {
            if (!text.getText().isBlank() || !unit.equals("node")) {
                write.accept(text.getText().strip());
            }
        });
        fields.add(element -> Widgets.setQuietly(text, read.apply(element)));
        return text;
    }

    private void rename(String name) {
        if (CircuitEdits.find(circuit, name).isPresent() && !name.equals(selected.get())) {
            notice.error("there is already an element named " + name);
        } else if (!name.isEmpty()) {
            change("name", element -> element.setName(name));
            selected.set(name);
        }
    }

    private void change(String what, Consumer<Element> change) {
        String name = selected.get();
        edit(name + " " + what, copy -> CircuitEdits.find(copy, name).ifPresent(change));
    }

    private void edit(String gesture, Consumer<Circuit> edit) {
        try {
            notice.clear();
            Draft edited = model.get().edit(edit);
            circuit = edited.build();
            model.change(edited, gesture);
        } catch (LungbenchException e) {
            notice.error(e.getMessage());
        }
    }

    @Override
    public void select(String element) {
        selected.set(element);
    }

    @Override
    public void connect(String from, Optional<String> to) {
        try {
            Element element =
                    CircuitEdits.create(circuit, types.getText(), from, to.orElse(CircuitEdits.newNode(circuit)));
            edit("", copy -> copy.getElement().add(element));
            select(element.getName());
        } catch (LungbenchException e) {
            notice.error(e.getMessage());
        }
    }

    @Override
    public void delete() {
        String name = selected.get();
        if (element().isPresent()) {
            edit(
                    "",
                    copy -> copy.getElement()
                            .removeIf(element -> element.getName().equals(name)));
            select("");
        }
    }
}
