package org.lungbench.core;

import java.util.concurrent.CancellationException;

/**
 * The link between long work and whoever waits for it. Work calls {@link #report} regularly, which is also where it
 * learns of a cancellation. Implementations must be safe to call from several threads.
 *
 * @since 1.0
 */
@FunctionalInterface
public interface Progress {
    /** Shows nothing and never cancels. */
    Progress NONE = fraction -> {};

    /**
     * Says how much of the work is done, from 0 to 1.
     *
     * @throws CancellationException if the user has cancelled; let it pass
     */
    void report(double fraction);

    /** Returns the progress of a step that takes this work from one fraction to another. */
    default Progress part(double from, double to) {
        return fraction -> report(from + fraction * (to - from));
    }
}
