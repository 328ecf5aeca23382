package org.lungbench.station.internal;

import java.io.IOException;
import java.util.Objects;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.station.Controls;
import org.lungbench.station.Routine;
import org.lungbench.station.StationProtocol;

/**
 * Calls a protocol's routine so that a fault in its code names the plug-in, and ends the session with the valve open.
 */
record GuardedRoutine(Contribution<StationProtocol> protocol, Routine routine) implements Routine {
    /** Carries the named failure out of the methods that declare none. */
    static final class Broken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Broken(LungbenchException failure) {
            super(failure);
        }

        LungbenchException failure() {
            return new LungbenchException(
                    String.valueOf(Objects.requireNonNull(getCause()).getMessage()), getCause());
        }
    }

    private Broken broken(RuntimeException fault) {
        return new Broken(new LungbenchException(
                "the " + protocol.label() + " of plug-in " + protocol.bundle() + " failed with " + fault, fault));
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
