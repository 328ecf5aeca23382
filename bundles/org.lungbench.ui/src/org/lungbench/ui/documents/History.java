package org.lungbench.ui.documents;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.lungbench.ui.Value;

/** An immutable state with undo and redo. */
final class History<T> {
    private static final int DEPTH = 200;

    private final Deque<T> past = new ArrayDeque<>();
    private final Deque<T> future = new ArrayDeque<>();
    private final Value<T> present;
    private String gesture = "";

    History(T initial) {
        present = new Value<>(initial);
    }

    Value<T> value() {
        return present;
    }

    T get() {
        return present.get();
    }

    void change(T next) {
        change(next, "");
    }

    /** Makes a change. Those that follow each other under one name, as when a slider moves, are undone together. */
    void change(T next, String name) {
        if (Objects.equals(next, get())) {
            return;
        }
        if (name.isEmpty() || !name.equals(gesture)) {
            past.push(get());
        }
        if (past.size() > DEPTH) {
            past.removeLast();
        }
        gesture = name;
        future.clear();
        present.set(next);
    }

    /** Replaces the present state with one that means the same, so that no step is added. */
    void replace(T next) {
        gesture = "";
        present.set(next);
    }

    /** Starts afresh from a first state, with at most one step to undo. */
    void restart(T first, T next) {
        past.clear();
        if (!Objects.equals(first, next)) {
            past.push(first);
        }
        future.clear();
        gesture = "";
        present.set(next);
    }

    boolean canUndo() {
        return !past.isEmpty();
    }

    boolean canRedo() {
        return !future.isEmpty();
    }

    void undo() {
        move(past, future);
    }

    void redo() {
        move(future, past);
    }

    private void move(Deque<T> from, Deque<T> to) {
        if (!from.isEmpty()) {
            gesture = "";
            to.push(get());
            present.set(from.pop());
        }
    }
}
