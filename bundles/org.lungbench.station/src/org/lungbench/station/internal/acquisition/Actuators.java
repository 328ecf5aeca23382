package org.lungbench.station.internal.acquisition;

import java.io.IOException;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleSupplier;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Signal;
import org.lungbench.station.Alarm;
import org.lungbench.station.Controls;
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.link.Link;

/** Carries out what the routine and the operator ask of the valve and the ventilator. Times are in s. */
final class Actuators implements Controls {
    /** The valve is closed only on samples that are younger than this. A breath changes little in that time. */
    private static final double CURRENT = 0.05;
    /** An operator's request that has waited longer than this, in ns, would surprise the subject. */
    private static final long REQUEST_LASTS = 1_000_000_000;

    private record Request(long made, CompletableFuture<String> outcome) {}

    private final Link link;
    private final Acquisition.Destinations to;
    private final ValveWatch valve;
    private final Rounds rounds;
    private final DoubleSupplier now;
    private final double hold;
    private final boolean hasValve;
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();

    Actuators(
            Link link, Acquisition.Destinations to, ValveWatch valve, Rounds rounds, double hold, DoubleSupplier now) {
        this.link = link;
        this.to = to;
        this.valve = valve;
        this.rounds = rounds;
        this.hold = hold;
        this.now = now;
        hasValve = link.instrument().abilities().contains(Instrument.Ability.VALVE);
    }

    boolean hasValve() {
        return hasValve;
    }

    /** Any thread may ask for a closure. */
    CompletableFuture<String> request() {
        Request request = new Request(System.nanoTime(), new CompletableFuture<>());
        requests.add(request);
        return request.outcome();
    }

    /** Acts on the samples so far. */
    void act() throws IOException, LungbenchException {
        Optional<Request> request = Optional.ofNullable(requests.peek());
        if (request.isPresent()) {
            if (request.get().outcome().isDone()) {
                requests.remove();
            } else if (!hasValve || valve.isBusy()) {
                refuse(hasValve ? "the last closure is not over yet" : "the device has no valve");
            } else if (System.nanoTime() - request.get().made() > REQUEST_LASTS) {
                refuse("the samples are late");
            } else if (isCurrent()) {
                close();
                requests.remove().outcome().complete("");
            }
        }
        rounds.act(this);
    }

    /** Turns down the operator's requests that wait. */
    void refuse(String reason) {
        while (!requests.isEmpty()) {
            to.journal().add(now(), "the valve was not closed: " + reason);
            requests.remove().outcome().complete(reason);
        }
    }

    @Override
    public double now() {
        return now.getAsDouble();
    }

    @Override
    public double lateness() {
        return link.lateness();
    }

    @Override
    public boolean isCurrent() {
        return lateness() < CURRENT;
    }

    @Override
    public boolean canShut() {
        return hasValve && !valve.isBusy() && isCurrent();
    }

    @Override
    public void shut() throws IOException, LungbenchException {
        if (canShut()) {
            close();
        }
    }

    private void close() throws IOException, LungbenchException {
        link.connection().shut(hold);
        valve.commanded(now() + lateness(), hold);
    }

    @Override
    public void play(Signal flows) throws IOException, LungbenchException {
        link.connection().play(flows);
    }

    @Override
    public void release() throws IOException, LungbenchException {
        link.connection().release();
    }

    @Override
    public void annotate(Event event) {
        to.recorder().annotate(event);
    }

    @Override
    public void raise(Alarm.Kind kind, String text) {
        to.alarms().raise(kind, text);
    }

    @Override
    public long accepted() {
        return rounds.acceptedInRound();
    }

    @Override
    public int pending() {
        return to.analysis().pending();
    }
}
