package org.lungbench.ui.internal.shared;

import java.util.Optional;
import org.lungbench.ui.Workbench;

/**
 * Tells whether a result is that of the present inputs, and holds back a command until it is. So an export that follows
 * a change at once never writes the numbers from before it.
 */
public final class Readiness {
    private final Workbench workbench;
    private boolean outdated;
    private Optional<Runnable> waiting = Optional.empty();

    /** Starts with a result that is current. */
    public Readiness(Workbench workbench) {
        this.workbench = workbench;
    }

    /** Notes that the inputs have changed. */
    public void outdate() {
        outdated = true;
    }

    /** Tells whether a new result is on its way. */
    public boolean isOutdated() {
        return outdated;
    }

    /** Notes that the new result is there, or has failed, and carries out the command that has waited for it. */
    public void renew() {
        outdated = false;
        waiting.ifPresent(command -> workbench.shell().getDisplay().asyncExec(() -> whenReady(command)));
        waiting = Optional.empty();
    }

    /** Carries out a command now if the result is current, and else as soon as it is. */
    public void whenReady(Runnable command) {
        if (outdated) {
            waiting = Optional.of(command);
            workbench.inform("Waiting for the new result…");
        } else {
            command.run();
        }
    }
}
