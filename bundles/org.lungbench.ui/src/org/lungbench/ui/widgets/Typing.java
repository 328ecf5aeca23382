package org.lungbench.ui.widgets;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Widget;

/**
 * Decides when what the user types takes effect: after a pause, at Enter, on leaving the field, and before any command.
 *
 * @since 1.1
 */
public final class Typing {
    private static final int PAUSE_MILLIS = 500;
    private static final String COMMIT = "org.lungbench.ui.commit";
    private static final String PENDING = "org.lungbench.ui.pending";

    private Typing() {}

    /** Calls a listener whenever typed text is to take effect. */
    public static void onCommit(Text text, Runnable listener) {
        Runnable commit = () -> {
            if (!text.isDisposed() && isPending(text)) {
                text.setData(PENDING, null);
                listener.run();
            }
        };
        text.setData(COMMIT, commit);
        text.addListener(SWT.Modify, event -> {
            text.setData(PENDING, true);
            text.getDisplay().timerExec(PAUSE_MILLIS, commit);
        });
        text.addListener(SWT.DefaultSelection, event -> commit.run());
        text.addListener(SWT.FocusOut, event -> commit.run());
    }

    private static boolean isPending(Text text) {
        return text.getData(PENDING) != null;
    }

    /** Sets a field's text without its counting as typed. Text that has not yet taken effect is left alone. */
    public static void show(Text text, String value) {
        if (!isPending(text) && !text.getText().equals(value)) {
            text.setText(value);
            text.setData(PENDING, null);
        }
    }

    /** Lets the text that is being typed take effect now. */
    public static void commit(Display display) {
        if (display.getFocusControl() instanceof Text text && text.getData(COMMIT) instanceof Runnable commit) {
            commit.run();
        }
    }

    /**
     * Returns a trigger that runs a body once, some time after the last of many calls, unless its owner is disposed.
     */
    public static Runnable coalesced(Widget owner, int millis, Runnable body) {
        Runnable guarded = () -> {
            if (!owner.isDisposed()) {
                body.run();
            }
        };
        return () -> {
            if (!owner.isDisposed()) {
                owner.getDisplay().timerExec(millis, guarded);
            }
        };
    }
}
