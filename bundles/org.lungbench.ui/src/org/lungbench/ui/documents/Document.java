package org.lungbench.ui.documents;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.Workbench;

/**
 * What an editor changes and saves: an immutable state with undo. Several editors may share one document. The workbench
 * marks it while it has unsaved changes, asks before it drops them, and recovers them after a crash. It is made away
 * from the UI thread, and then used on that thread only.
 *
 * @param <T> the state, whose {@code equals} tells whether two would be saved alike
 * @since 1.1
 */
public abstract class Document<T> {
    private final Path path;
    private final History<T> history;
    private T saved;
    private int inputRevision;

    /** Starts with the state that is stored. */
    protected Document(Path path, T stored) {
        this.path = path;
        history = new History<>(stored);
        saved = stored;
    }

    /** Reads the state that is stored now. It may be called on any thread. */
    public abstract T read() throws LungbenchException;

    /** Stores a state atomically, and returns it as {@link #read} would. */
    protected abstract T write(T state) throws LungbenchException;

    /** Returns a state as text, for recovery. */
    protected abstract String encode(T state);

    /** Reads what {@link #encode} gave. */
    protected abstract T decode(String text) throws LungbenchException;

    /** Returns its tree in the navigator. */
    public abstract NavigatorItem item();

    /** Is called once, on the UI thread, with a widget that is disposed when the document is closed. */
    public void connect(Workbench workbench, Widget owner) {}

    /** Returns the file in which it is stored, which is watched for changes by other programs. */
    public Path storage() {
        return path;
    }

    /** Returns the files that it reads and never writes, such as recordings. They are watched too. */
    public List<Path> inputs() {
        return List.of();
    }

    /** Tells the listeners that one of its {@link #inputs} may have other contents. */
    public final void rereadInputs() {
        inputRevision++;
        announce();
    }

    /** Returns a number that grows with each {@link #rereadInputs}. */
    public final int inputRevision() {
        return inputRevision;
    }

    /** Tells whether the edits of a file belong to this document. */
    public boolean holds(Path file) {
        return file.equals(path);
    }

    /** Returns the title of the editor of a file that it holds. */
    public String title(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** Returns the extensions of the files that {@link #writeTo} can write. Without any, there is no Save As. */
    public List<String> extensions() {
        return List.of();
    }

    /** Tells whether saving must ask for a file. */
    public boolean needsName() {
        return false;
    }

    /** Writes the present state to another file. */
    public void writeTo(Path file) throws LungbenchException {
        throw new InputException(file, title(path) + " cannot be saved under another name");
    }

    /** Returns the path by which it is opened, which is absolute. */
    public final Path path() {
        return path;
    }

    /** Returns the present state. */
    public final T state() {
        return history.get();
    }

    /** Makes an edit. Those that follow each other with one gesture that is not empty are undone together. */
    public final void change(T next, String gesture) {
        history.change(next, gesture);
    }

    /** Calls a listener after each edit, saving or {@link #announce}, until its owner is disposed. */
    public final void onChange(Widget owner, Runnable listener) {
        history.value().onChange(owner, listener);
    }

    /** Tells the listeners that something besides the state has changed, such as a result in its {@link #item}. */
    protected final void announce() {
        history.value().announce();
    }

    /** Tells whether it has unsaved changes. */
    public final boolean isDirty() {
        return !Objects.equals(state(), saved);
    }

    /** Tells whether there is an edit to undo. */
    public final boolean canUndo() {
        return history.canUndo();
    }

    /** Tells whether there is an edit to redo. */
    public final boolean canRedo() {
        return history.canRedo();
    }

    /** Undoes the last edit. */
    public final void undo() {
        history.undo();
    }

    /** Makes the last undone edit again. */
    public final void redo() {
        history.redo();
    }

    /** Stores the present state, in place of whatever is stored. */
    public final void save() throws LungbenchException {
        saved = write(state());
        history.replace(saved);
        announce();
    }

    /** Tells whether a state that has just been read is not the one that this document started from or last saved. */
    public final boolean differsFromSaved(T stored) {
        return !Objects.equals(stored, saved);
    }

    /** Drops all edits, and starts again from a state that has just been read. */
    public final void reset(T stored) {
        saved = stored;
        history.reset(stored);
        announce();
    }

    /** Drops all unsaved edits. */
    public final void revert() {
        reset(saved);
    }

    /** Returns the saved and the present state as texts, for {@link #recover}. */
    public final List<String> snapshot() {
        return List.of(encode(saved), encode(state()));
    }

    /** Takes up the unsaved edits of an earlier run, as one edit that can be undone. */
    public final void recover(List<String> snapshot) throws LungbenchException {
        T edited = decode(snapshot.get(1));
        saved = decode(snapshot.get(0));
        change(edited, "");
    }
}
