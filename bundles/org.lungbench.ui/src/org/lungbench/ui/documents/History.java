package org.lungbench.ui.documents;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.lungbench.ui.Value;

/** An immutable state with undo and redo. */
final class History<T> {
    private static final int DEPTH = 200;

    /** A state to go to, with what else is done on going there, and on coming back. */
    private record Step<T>(T state, Runnable there, Runnable back) {
        Step(T state) {
            this(state, () -> {}, () -> {});
        }
    }

    private final Deque<Step<T>> past = new ArrayDeque<>();
    private final Deque<Step<T>> future = new ArrayDeque<>();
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

    void perform(Runnable action, Runnable reverse) {
        push(new Step<>(get(), reverse, action), "");
        action.run();
    }

    private void push(Step<T> step, String name) {
        if (name.isEmpty() || !name.equals(gesture)) {
            past.push(step);
        }
        if (past.size() > DEPTH) {
            past.removeLast();
        }
        gesture = name;
        future.clear();
    }

    /** Makes a change. Those that follow each other under one name, as when a slider moves, are undone together. */
    void change(T next, String name) {
        if (!Objects.equals(next, get())) {
            push(new Step<>(get()), name);
            present.set(next);
        }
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
            past.push(new Step<>(first));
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

    private void move(Deque<Step<T>> from, Deque<Step<T>> to) {
        if (!from.isEmpty()) {
            gesture = "";
            Step<T> step = from.pop();
            to.push(new Step<>(get(), step.back(), step.there()));
            present.set(step.state());
            step.there().run();
        }
    }
}
