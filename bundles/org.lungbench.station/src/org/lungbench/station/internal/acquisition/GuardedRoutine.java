package org.lungbench.station.internal.acquisition;

import java.io.IOException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.station.Controls;
import org.lungbench.station.Routine;
import org.lungbench.station.StationProtocol;

/**
 * Calls a protocol's routine so that a fault in its code names the plug-in, and ends the session with the valve open.
 */
public record GuardedRoutine(Contribution<StationProtocol> protocol, Routine routine) implements Routine {
    /** Carries the named failure out of the methods that declare none. */
    public static final class Broken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final LungbenchException failure;

        private Broken(LungbenchException failure) {
            this.failure = failure;
        }

        public LungbenchException failure() {
            return failure;
        }
    }

    private Broken broken(RuntimeException fault) {
        String text = "the " + protocol.label() + " of plug-in " + protocol.bundle() + " failed with " + fault;
        return new Broken(new LungbenchException(Finding.withheld(Cause.of("plug-in"), text), fault));
    }

    @Override
    public void observe(double flow) {
        try {
            routine.observe(flow);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    @Override
    public void act(Controls controls) throws IOException, LungbenchException {
        try {
            routine.act(controls);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    @Override
    public void interrupted(long samples) {
        try {
            routine.interrupted(samples);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    @Override
    public boolean canFinish() {
        return routine.canFinish();
    }

    @Override
    public boolean isDone(Controls controls) {
        try {
            return routine.isDone(controls);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }
}
