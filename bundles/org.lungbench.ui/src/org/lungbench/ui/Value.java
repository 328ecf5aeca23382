package org.lungbench.ui;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/**
 * A value that widgets watch. Use it on the UI thread only.
 *
 * @since 1.1
 */
public final class Value<T> {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private T value;

    /** Starts with a value. */
    public Value(T initial) {
        value = initial;
    }

    /** Returns the value. */
    public T get() {
        return value;
    }

    /** Sets the value, and tells the listeners if it differs from the last. */
    public void set(T next) {
        if (!Objects.equals(value, next)) {
            value = next;
            announce();
        }
    }

    /** Tells the listeners of a change within the value. */
    public void announce() {
        for (Runnable listener : listeners) {
            // An earlier listener may have disposed this one's owner.
            if (listeners.contains(listener)) {
                listener.run();
            }
        }
    }

    /** Calls a listener after each change, until its owner is disposed. */
    public void onChange(Widget owner, Runnable listener) {
        listeners.add(listener);
        owner.addListener(SWT.Dispose, event -> listeners.remove(listener));
    }

    /** Calls a listener now, and after each change, until its owner is disposed. */
    public void watch(Widget owner, Runnable listener) {
        onChange(owner, listener);
        listener.run();
    }
}
