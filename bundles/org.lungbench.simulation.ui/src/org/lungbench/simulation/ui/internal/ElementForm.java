package org.lungbench.simulation.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Setting;
import org.lungbench.model.circuit.Assignment;
import org.lungbench.model.circuit.Element;
import org.lungbench.simulation.ElementType;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** The form of the selected element: its name, its sub-circuit, its nodes and its values. */
final class ElementForm {
    private final CircuitPage page;
    private final Composite form;
    private final List<Consumer<Element>> fields = new ArrayList<>();
    private String type = "";

    ElementForm(Composite parent, CircuitPage page) {
        this.page = page;
        form = Widgets.row(parent);
        ((GridLayout) form.getLayout()).verticalSpacing = 2;
        Widgets.reveal(form, false);
    }

    void show(Optional<Element> element) {
        String next = element.map(Element::getType).orElse("");
        if (!next.equals(type)) {
            type = next;
            fields.clear();
            Widgets.empty(form);
            if (!type.isEmpty()) {
                build();
            }
            Widgets.reveal(form, !type.isEmpty());
            Widgets.relayout(form);
        }
        element.ifPresent(each -> fields.forEach(field -> field.accept(each)));
    }

    private void build() {
        Widgets.heading(
                form, ElementType.POINT.find(type).map(Contribution::name).orElse(type));
        field("Name", "The element's name", Element::getName, page::rename);
        try {
            Contribution<ElementType> contribution = ElementType.POINT.get(type);
            for (Setting<?> setting : contribution.call(ElementType::settings)) {
                String name = setting.name();
                String unit = setting.unit().symbol();
                String label = Wording.title(name) + (unit.isEmpty() ? "" : " [" + unit + "]");
                String tip = setting.help() + ". A number, with a unit if you like, or an expression in braces.";
                Function<Element, String> read = element -> CircuitEdits.assignment(element, name)
                        .map(Assignment::getValue)
                        .orElse("");
                Consumer<String> write = value -> page.change(name, element -> CircuitEdits.set(element, name, value));
                field(label, tip, read, write).setMessage(setting.describeDefault());
            }
            List<String> terminals = contribution.call(ElementType::terminals);
            for (int k = 0; k < terminals.size(); k++) {
                int terminal = k;
                field(
                        "Node “" + terminals.get(k) + "”",
                        "The node at this terminal: 0 is the atmosphere, and a new name makes a new node",
                        element -> CircuitEdits.terminals(element).stream()
                                .skip(terminal)
                                .findFirst()
                                .orElse(""),
                        node -> {
                            if (!node.isEmpty()) {
                                page.change(
                                        terminals.get(terminal),
                                        element -> CircuitEdits.connect(element, terminal, node));
                            }
                        });
            }
        } catch (LungbenchException e) {
            new Notice(form).error(Wording.of(e));
        }
        field("Sub-circuit", "The sub-circuit that it is drawn in, or nothing", Element::getGroup, page::regroup);
    }

    private Text field(String label, String tip, Function<Element, String> read, Consumer<String> write) {
        Widgets.label(form, Widgets.literal(label));
        Text text = Widgets.wide(new Text(form, SWT.BORDER));
        text.setToolTipText(Widgets.literal(label + ". " + tip));
        Typing.onCommit(text, () -> write.accept(text.getText().strip()));
        // A name or a node that was not taken must not stay in the form.
        text.addListener(SWT.FocusOut, event -> show(page.element()));
        fields.add(element -> Typing.show(text, read.apply(element)));
        return text;
    }
}
