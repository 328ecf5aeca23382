package org.lungbench.simulation.ui.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.ui.Value;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.NamedTexts;
import org.lungbench.ui.widgets.SettingsForm;

/** The choices in the form of one page. They are kept with the editor from one start to the next. */
record PageChoices(EditorSite site, String page) {
    /** The listeners of each page, which its editor and a view may both show. */
    private record Listeners(Map<String, Value<String>> byPage) {}

    Value<String> changes() {
        return site.service(Listeners.class, () -> new Listeners(new HashMap<>()))
                .byPage()
                .computeIfAbsent(page, Value::new);
    }

    String text(String name, String otherwise) {
        return site.state().getOrDefault(page + "." + name, otherwise);
    }

    void set(String name, String value) {
        if (!value.equals(site.state().put(page + "." + name, value))) {
            changes().announce();
        }
    }

    /** Returns the changed settings of one form. */
    Map<String, String> settings(String form) {
        return NamedTexts.split(text(form, ""));
    }

    void change(String form, String name, String value) {
        set(form, NamedTexts.join(Changes.with(settings(form), name, value)));
    }

    SettingsForm form(Composite parent, String form) {
        return new SettingsForm(parent, site.workbench(), (name, value) -> change(form, name, value));
    }

    /** Makes some choices as one step that can be undone. */
    void undoably(Runnable choose) {
        Map<String, String> before = Map.copyOf(site.state());
        site.document().perform(choose, () -> {
            site.state().keySet().removeIf(key -> key.startsWith(page + "."));
            before.forEach(site.state()::putIfAbsent);
            changes().announce();
        });
    }

    List<String> list(String name, List<String> otherwise) {
        return text(name, String.join("\n", otherwise)).lines().toList();
    }

    void setList(String name, List<String> values) {
        set(name, String.join("\n", values));
    }
}
