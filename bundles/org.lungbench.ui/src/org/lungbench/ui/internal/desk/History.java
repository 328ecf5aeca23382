package org.lungbench.ui.internal.desk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** An immutable state with undo and redo. */
public final class History<T> {
    private static final int DEPTH = 200;

    private final Deque<T> past = new ArrayDeque<>();
    private final Deque<T> future = new ArrayDeque<>();
    private final Value<T> present;
    private String gesture = "";

    public History(T initial) {
        present = new Value<>(initial);
    }

    public Value<T> value() {
        return present;
    }

    public T get() {
        return present.get();
    }

    public void change(T next) {
        change(next, "");
    }

    /** Makes a change. Those that follow each other under one name, as when a slider moves, are undone together. */
    public void change(T next, String name) {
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

    /** Starts afresh. */
    public void reset(T next) {
        past.clear();
        future.clear();
        gesture = "";
        present.set(next);
    }

    public boolean canUndo() {
        return !past.isEmpty();
    }

    public boolean canRedo() {
        return !future.isEmpty();
    }

    public void undo() {
        move(past, future);
    }

    public void redo() {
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
