package org.lungbench.ui.internal.desk;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;

/** A value that widgets watch. UI thread only. */
public final class Value<T> {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private T value;

    public Value(T initial) {
        value = initial;
    }

    public T get() {
        return value;
    }

    public void set(T next) {
        if (!Objects.equals(value, next)) {
            value = next;
            listeners.forEach(Runnable::run);
        }
    }

    /** Calls a listener after each change, until its owner is disposed. */
    public void onChange(Widget owner, Runnable listener) {
        listeners.add(listener);
        owner.addListener(SWT.Dispose, event -> listeners.remove(listener));
    }

    /** Also calls it now. */
    public void watch(Widget owner, Runnable listener) {
        onChange(owner, listener);
        listener.run();
    }
}
