package org.lungbench.ui.internal.documents;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.ui.Selection;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.internal.Contributions;
import org.lungbench.ui.internal.MainWorkbench;

/** An open editor with its part. */
final class Site implements EditorSite {
    private final MainWorkbench workbench;
    private final MPart part;
    private final OpenDocuments.Found found;
    private final Widget owner;
    private final Map<Class<?>, Object> services = new HashMap<>();
    private final Value<Selection> selection;

    Site(MainWorkbench workbench, MPart part, OpenDocuments.Found found) {
        this.workbench = workbench;
        this.part = part;
        this.found = found;
        // A menu that is never shown is the lightest widget that can own listeners.
        owner = new Menu(workbench.shell());
        selection = new Value<>(Selection.of(file(), this));
        Runnable label = () -> {
            part.setLabel(title());
            part.setDirty(document().isDirty());
        };
        found.document().onChange(owner, label);
        part.setIconURI(Contributions.icon(found.type()).isEmpty() ? null : Contributions.icon(found.type()));
        part.setTooltip(file().toString());
        label.run();
    }

    MPart part() {
        return part;
    }

    Contribution<EditorType> type() {
        return found.type();
    }

    Value<Selection> selection() {
        return selection;
    }

    @Override
    public Workbench workbench() {
        return workbench;
    }

    @Override
    public Path file() {
        return Editors.fileOf(part);
    }

    @Override
    public Document<?> document() {
        return found.document();
    }

    @Override
    public Map<String, String> state() {
        return part.getPersistedState();
    }

    @Override
    public Widget owner() {
        return owner;
    }

    @Override
    public <T> T service(Class<T> type, Supplier<T> maker) {
        if (!services.containsKey(type)) {
            services.put(type, Objects.requireNonNull(maker.get()));
        }
        return type.cast(services.get(type));
    }

    @Override
    public void publish(Selection next) {
        selection.set(next);
    }

    @Override
    public boolean close() {
        return workbench.editorTabs().close(part);
    }
}
