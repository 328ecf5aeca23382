package org.lungbench.simulation.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.simulation.Model;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.NavigatorItem;
import org.lungbench.ui.widgets.SettingsForm;

/** A model that is open: a file, or a contributed model, which has a path that no file lies at. */
final class ModelDocument extends Document<Draft> {
    ModelDocument(Path path) throws LungbenchException {
        super(path, stored(path));
    }

    static Path pathOf(String modelId) {
        return UserFolder.resolve("contributed-models")
                .resolve(modelId)
                .toAbsolutePath()
                .normalize();
    }

    static boolean isContributed(Path path) {
        return path.equals(pathOf(String.valueOf(path.getFileName())));
    }

    private static Draft stored(Path path) throws LungbenchException {
        return isContributed(path)
                ? Draft.of(Model.POINT.get(String.valueOf(path.getFileName())).id())
                : Draft.read(path);
    }

    /** Calls a listener now, and whenever it has another state. */
    void watch(Widget owner, Runnable listener) {
        Value<Draft> state = new Value<>(state());
        onChange(owner, () -> state.set(state()));
        state.watch(owner, listener);
    }

    /** Makes a form for the model's parameters. */
    SettingsForm form(Composite parent, Workbench workbench) {
        return new SettingsForm(parent, workbench, (name, value) -> change(state().set(name, value), name));
    }

    @Override
    public Draft read() throws LungbenchException {
        return stored(path());
    }

    @Override
    protected Draft write(Draft draft) throws LungbenchException {
        draft.save(path());
        return read();
    }

    @Override
    protected String encode(Draft draft) {
        return draft.encode();
    }

    @Override
    protected Draft decode(String text) {
        return Draft.decode(text);
    }

    /** A model is one decision, in words that a person can compare. */
    @Override
    protected Map<List<String>, String> decisions(Draft draft) {
        return Map.of(List.of("the model"), draft.describe());
    }

    @Override
    protected void backUp(Draft draft, Path file) throws LungbenchException {
        draft.save(file);
    }

    @Override
    public NavigatorItem item() {
        return NavigatorItem.of(title(path()), "model", isContributed(path()) ? "not saved" : "", "", path());
    }

    @Override
    public List<String> extensions() {
        return List.of("lung");
    }

    @Override
    public boolean needsName() {
        return !Draft.isLungFile(path());
    }

    @Override
    public void writeTo(Path file) throws LungbenchException {
        state().save(file);
    }
}
