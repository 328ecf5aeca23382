package org.lungbench.ui.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.swt.widgets.Widget;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.internal.shared.Backups;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.review.Merge;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;

/**
 * What an editor changes and saves: an immutable state with undo. Several editors may share one document. The workbench
 * marks it while it has unsaved changes, asks before it drops them, merges them with those of other programs, and
 * recovers them after a crash. It is made away from the UI thread, and then used on that thread only.
 *
 * @param <T> the state, whose {@code equals} tells whether two would be saved alike
 * @since 1.1
 */
public abstract class Document<T> {
    /** This many edits can be undone. */
    private static final int DEPTH = 200;

    /** A state to go to, with what else is done on going there, and on coming back. */
    private record Step<T>(T state, Runnable there, Runnable back) {
        Step(T state) {
            this(state, () -> {}, () -> {});
        }
    }

    private final Path path;
    private final Value<T> present;
    private final Deque<Step<T>> past = new ArrayDeque<>();
    private final Deque<Step<T>> future = new ArrayDeque<>();
    private String lastGesture = "";
    private volatile T saved;
    private int inputRevision;

    /** Starts with the state that is stored. */
    protected Document(Path path, T stored) {
        this.path = path;
        present = new Value<>(stored);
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

    /**
     * Returns a state as the separate decisions that a {@link Merge} joins. Unless this and {@link #combine} are
     * overridden, a state is one decision, so any two changes conflict.
     *
     * @since 1.2
     */
    protected Map<List<String>, String> decisions(T state) throws LungbenchException {
        return Map.of(List.of("contents"), encode(state));
    }

    /**
     * Returns the state that has the decisions which were merged from two others.
     *
     * @since 1.2
     */
    protected T combine(T other, T mine, Map<List<String>, String> merged) throws LungbenchException {
        return merged.equals(decisions(other)) ? other : mine;
    }

    /**
     * Keeps a state that lost a conflict in a file, if possible one that can be put in the place of its storage.
     *
     * @since 1.2
     */
    protected void backUp(T state, Path file) throws LungbenchException {
        AtomicFile.write(file, out -> out.write(encode(state).getBytes(UTF_8)));
    }

    /**
     * Returns the state that was last read or stored.
     *
     * @since 1.2
     */
    protected final T saved() {
        return saved;
    }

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
        return present.get();
    }

    /** Makes an edit. Those that follow each other with one gesture that is not empty are undone together. */
    public final void change(T next, String gesture) {
        if (!Objects.equals(next, state())) {
            push(new Step<>(state()), gesture);
            present.set(next);
        }
    }

    /**
     * Makes a change that is not saved with it, such as a choice in its editor, as a step that can be undone.
     *
     * @since 1.2
     */
    public final void perform(Runnable action, Runnable reverse) {
        push(new Step<>(state(), reverse, action), "");
        action.run();
    }

    private void push(Step<T> step, String gesture) {
        if (gesture.isEmpty() || !gesture.equals(lastGesture)) {
            past.push(step);
        }
        if (past.size() > DEPTH) {
            past.removeLast();
        }
        lastGesture = gesture;
        future.clear();
    }

    /** Calls a listener after each edit, saving or {@link #announce}, until its owner is disposed. */
    public final void onChange(Widget owner, Runnable listener) {
        present.onChange(owner, listener);
    }

    /** Tells the listeners that something besides the state has changed, such as a result in its {@link #item}. */
    protected final void announce() {
        present.announce();
    }

    /** Tells whether it has unsaved changes. */
    public final boolean isDirty() {
        return !Objects.equals(state(), saved);
    }

    /** Tells whether there is an edit to undo. */
    public final boolean canUndo() {
        return !past.isEmpty();
    }

    /** Tells whether there is an edit to redo. */
    public final boolean canRedo() {
        return !future.isEmpty();
    }

    /** Undoes the last edit. */
    public final void undo() {
        move(past, future);
    }

    /** Makes the last undone edit again. */
    public final void redo() {
        move(future, past);
    }

    private void move(Deque<Step<T>> from, Deque<Step<T>> to) {
        if (!from.isEmpty()) {
            lastGesture = "";
            Step<T> step = from.pop();
            to.push(new Step<>(state(), step.back(), step.there()));
            present.set(step.state());
            step.there().run();
        }
    }

    /** Stores the present state, in place of whatever is stored. */
    public final void save() throws LungbenchException {
        saved = write(state());
        lastGesture = "";
        present.set(saved);
        announce();
    }

    /** Tells whether a state that has just been read is not the one that this document started from or last saved. */
    public final boolean differsFromSaved(T stored) {
        return !Objects.equals(stored, saved);
    }

    /** Drops all edits, and starts again from a state that has just been read. */
    public final void reset(T stored) {
        restart(stored, stored);
    }

    /** Starts afresh from a stored state, with at most one step to undo. */
    private void restart(T stored, T next) {
        saved = stored;
        past.clear();
        future.clear();
        lastGesture = "";
        if (!Objects.equals(stored, next)) {
            past.push(new Step<>(stored));
        }
        present.set(next);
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

    /**
     * Takes up what another program has stored. The unsaved edits stay, and become one edit that can be undone.
     *
     * @param stored a state that has just been read
     * @return false if the arbiter gave up, and then nothing is changed
     * @since 1.2
     */
    public final boolean merge(T stored, Arbiter arbiter) throws LungbenchException {
        if (!differsFromSaved(stored)) {
            return true;
        }
        T mine = state();
        Optional<T> merged = isDirty() ? merged(saved, mine, stored, arbiter) : Optional.of(stored);
        // The window goes on working while the arbiter asks.
        if (merged.isPresent() && Objects.equals(state(), mine)) {
            restart(stored, merged.get());
        }
        return merged.isPresent();
    }

    /**
     * Merges the unsaved edits of an earlier run into the present state, as one edit that can be undone.
     *
     * @return false if the arbiter gave up, and then nothing is changed
     * @since 1.2
     */
    public final boolean recover(List<String> snapshot, Arbiter arbiter) throws LungbenchException {
        T before = state();
        Optional<T> merged = merged(decode(snapshot.get(0)), decode(snapshot.get(1)), before, arbiter);
        if (merged.isPresent() && !Objects.equals(state(), before)) {
            return recover(snapshot, arbiter);
        }
        merged.ifPresent(next -> change(next, ""));
        return merged.isPresent();
    }

    private Optional<T> merged(T earlier, T mine, T other, Arbiter arbiter) throws LungbenchException {
        Merge merge = new Merge(decisions(earlier), decisions(mine), decisions(other));
        Optional<Set<Merge.Conflict>> keptMine =
                merge.conflicts().isEmpty() ? Optional.of(Set.of()) : arbiter.settle(merge.conflicts());
        if (keptMine.isEmpty()) {
            return Optional.empty();
        }
        if (!keptMine.get().isEmpty()) {
            backUp(other, arbiter);
        }
        if (keptMine.get().size() < merge.conflicts().size()) {
            backUp(mine, arbiter);
        }
        return Optional.of(combine(other, mine, merge.result(keptMine.get())));
    }

    private void backUp(T state, Arbiter arbiter) throws LungbenchException {
        Path file = Backups.nameFor(storage(), Provenance.checksum(encode(state)));
        backUp(state, file);
        arbiter.backedUp(file);
    }
}
