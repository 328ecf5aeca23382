package org.lungbench.station.internal.acquisition;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.LongSupplier;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.recording.Event;
import org.lungbench.core.result.Finding;
import org.lungbench.station.Alarm;
import org.lungbench.station.Controls;
import org.lungbench.station.Instrument;
import org.lungbench.station.Routine;
import org.lungbench.station.StationProtocol;
import org.lungbench.station.internal.Setup;
import org.lungbench.station.internal.Threads;

/** Runs a protocol's routine once, or anew at each interval of a schedule. Times are in s. */
public final class Rounds {
    private static final Routine REST = new Routine() {};

    private final Setup setup;
    private final Instrument instrument;
    private final double every;
    private final LongSupplier accepted;
    private Routine routine;
    /** Making a routine may take too long for the acquisition's loop, so the next one is made ahead. */
    private FutureTask<Routine> next = new FutureTask<>(() -> REST);

    private double due;
    private long acceptedBefore;

    /** Takes the count of occlusions that the whole session has accepted. */
    public Rounds(Setup setup, Instrument instrument, LongSupplier accepted) throws LungbenchException {
        this.setup = setup;
        this.instrument = instrument;
        this.accepted = accepted;
        every = setup.settings().get(Setup.EVERY);
        due = every > 0 ? every : Double.POSITIVE_INFINITY;
        routine = start();
        if (every > 0 && !setup.protocol().<Boolean>call(each -> routine.canFinish())) {
            throw new UsageException("every repeats a measurement that ends, and this one does not; say how much to"
                    + " measure each time, as with occlusions=10");
        }
        if (every > 0) {
            prepareNext();
        }
    }

    private void prepareNext() {
        next = new FutureTask<>(this::start);
        Threads.daemon("schedule", next).start();
    }

    private Routine start() throws LungbenchException {
        return setup.protocol().call(each -> each.start(setup.settings(), instrument));
    }

    /** Names the plug-in whose routine has failed. That ends the session, with the valve open. */
    private LungbenchException broken(RuntimeException fault) {
        Contribution<StationProtocol> protocol = setup.protocol();
        String text = "the " + protocol.label() + " of plug-in " + protocol.bundle() + " failed with " + fault;
        return new LungbenchException(Finding.withheld(Contribution.FAULTY, text), fault);
    }

    void observe(double flow) throws LungbenchException {
        try {
            routine.observe(flow);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    void interrupted(long samples) throws LungbenchException {
        try {
            routine.interrupted(samples);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    private boolean isRoundDone(Controls controls) throws LungbenchException {
        try {
            return routine.isDone(controls);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    long acceptedInRound() {
        return accepted.getAsLong() - acceptedBefore;
    }

    boolean isDone(Controls controls) throws LungbenchException {
        return every == 0 && isRoundDone(controls);
    }

    void act(Controls controls) throws IOException, LungbenchException {
        if (every > 0 && isRoundDone(controls)) {
            routine = REST;
            controls.annotate(new Event(controls.now(), 0, "round finished"));
            controls.release();
        }
        if (controls.now() >= due) {
            startNext(controls);
        }
        try {
            routine.act(controls);
        } catch (RuntimeException e) {
            throw broken(e);
        }
    }

    private void startNext(Controls controls) throws IOException, LungbenchException {
        long passed = 1 + (long) ((controls.now() - due) / every);
        due += passed * every;
        if (routine != REST || passed > 1) {
            controls.raise(Alarm.Kind.SCHEDULE, "a round of measurements was not finished when the next was due");
            controls.release();
        }
        acceptedBefore = accepted.getAsLong();
        try {
            routine = next.get();
            controls.annotate(new Event(controls.now(), 0, "round began"));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            routine = REST;
            controls.raise(
                    Alarm.Kind.SCHEDULE,
                    "a round of measurements could not begin: "
                            + Objects.requireNonNull(e.getCause()).getMessage());
        }
        prepareNext();
    }
}
