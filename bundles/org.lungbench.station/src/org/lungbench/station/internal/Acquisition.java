package org.lungbench.station.internal;

import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Block;
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.bdf.Recorder;
import org.lungbench.station.internal.calibration.Calibration;
import org.lungbench.station.internal.protocols.Controls;
import org.lungbench.station.internal.protocols.Procedure;
import org.lungbench.station.internal.protocols.Routine;

/**
 * The loop from the device to the valve, the file and the live analysis. Of these, it waits for the device
 * alone.
 */
final class Acquisition implements Controls {
    /** Without a valve to go by, occlusions are looked for this often, in s. */
    private static final double SEARCH_EVERY = 3;
    /** Such a search leaves the last seconds to the next one, in case a closure is under way. */
    private static final double SEARCH_MARGIN = 2.5;

    /** The parts that the loop feeds. */
    record Outlets(Recorder recorder, Window window, LiveAnalysis analysis, Journal journal) {}

    private final Link link;
    private final Outlets to;
    private final Calibration calibration;
    private final Settings settings;
    private final Routine routine;
    private final ValveWatch valve = new ValveWatch();
    private final AtomicBoolean triggered = new AtomicBoolean();
    private final double rate;
    private final long last;
    private final int flow;
    private final double[] sample;
    private final Role[] roles;
    private final boolean hasValve;
    private double searched;
    private volatile boolean stopping;
    private volatile long position;
    private volatile long dropped;
    private volatile long reconnections;
    private volatile String state = "connected";
    private volatile String health = "";

    Acquisition(Link link, Setup setup, Routine routine, Calibration calibration, double duration, Outlets to) {
        this.link = link;
        this.to = to;
        this.calibration = calibration;
        this.routine = routine;
        settings = setup.settings();
        Instrument instrument = link.instrument();
        rate = instrument.rate();
        last = Math.round(duration * rate);
        flow = instrument.indexOf(Role.FLOW);
        roles = instrument.inputs().stream().map(Instrument.Input::role).toArray(Role[]::new);
        sample = new double[roles.length];
        hasValve = instrument.abilities().contains(Instrument.Ability.VALVE);
    }

    void stop() {
        stopping = true;
    }

    void trigger() {
        triggered.set(true);
    }

    long dropped() {
        return dropped;
    }

    double now() {
        return position / rate;
    }

    /** Runs to the end of the session. However that comes, the valve is released first. */
    void run() throws LungbenchException {
        try (link) {
            while (!stopping && position < last && !routine.isDone(this)) {
                try {
                    Optional<Block> block = link.read();
                    if (block.isPresent()) {
                        take(block.get());
                    }
                    to.recorder().check();
                } catch (EOFException e) {
                    break;
                } catch (IOException e) {
                    recover(e);
                }
            }
        } finally {
            state = "closed";
            if (valve.isShut()) {
                to.recorder().annotate("valve released");
            }
            if (!hasValve || valve.isBusy()) {
                to.analysis().request(to.window(), now(), false);
            }
            valve.reset();
        }
    }

    private void take(Block block) throws IOException, LungbenchException {
        if (block.first() > position) {
            miss(block.first() - position);
        }
        if (valve.report(now(), block.shut())) {
            to.recorder().annotate(block.shut() ? "valve closed" : "valve opened");
        }
        for (int i = 0; i < block.size() && position < last; i++) {
            for (int k = 0; k < sample.length; k++) {
                sample[k] = calibration.apply(roles[k], block.channels().get(k).get(i));
            }
            to.recorder().add(sample);
            to.window().add(sample);
            position++;
            if (flow >= 0) {
                routine.observe(sample[flow]);
            }
        }
        if (triggered.getAndSet(false)) {
            if (!hasValve || valve.isBusy()) {
                to.journal().add(now(), hasValve ? "the last closure is not over yet" : "the device has no valve");
            } else {
                shut();
            }
        }
        routine.act(this);
        if (valve.isOver(now())) {
            to.analysis().request(to.window(), now(), true);
        }
        if (now() > searched + SEARCH_EVERY) {
            searched = now();
            inspect();
        }
    }

    private void inspect() {
        if (!hasValve) {
            to.analysis().request(to.window(), now() - SEARCH_MARGIN, false);
        }
        String reported = link.connection().health();
        if (!reported.equals(health)) {
            health = reported;
            to.journal().add(now(), "device: " + (reported.isEmpty() ? "all is well" : reported));
        }
    }

    private void miss(long samples) {
        long count = Math.min(samples, last - position);
        if (count > 0) {
            to.journal()
                    .add(now(), Numbers.count(count, "sample") + " missing (" + Unit.TIME.format(count / rate) + ")");
            to.recorder().skip(count);
            count(count);
        }
    }

    private void count(long missing) {
        to.window().skip(missing);
        routine.interrupted(missing);
        dropped += missing;
        position += missing;
    }

    private void recover(IOException cause) throws LungbenchException {
        state = "lost";
        link.close();
        valve.reset();
        to.journal().add(now(), "link lost: " + cause.getMessage());
        to.recorder().annotate("link lost");
        // The unfinished record must not wait in memory for a device that may never return.
        int padding = to.recorder().flush();
        count(padding);
        link.advance(position);
        while (!stopping && link.expected() < last) {
            if (link.reconnect()) {
                state = "connected";
                reconnections++;
                to.journal().add(now(), "reconnected");
                return;
            }
        }
        miss(link.expected() - position);
        stopping = true;
    }

    @Override
    public boolean canShut() {
        return hasValve && !valve.isBusy();
    }

    @Override
    public void shut() throws IOException, LungbenchException {
        double hold = settings.get(Procedure.HOLD);
        link.connection().shut(hold);
        valve.commanded(now(), hold);
    }

    @Override
    public void play(Signal flows) throws IOException, LungbenchException {
        link.connection().play(flows);
    }

    @Override
    public long accepted() {
        return to.analysis().accepted();
    }

    @Override
    public int pending() {
        return to.analysis().pending();
    }

    void describe(Row.Builder status) {
        long missing = dropped;
        long passed = position;
        status.number("time", Unit.TIME, passed / rate)
                .count("samples", passed - missing)
                .count("dropped", missing)
                .count("reconnections", reconnections)
                .count("closures", valve.closures())
                .text("valve", !hasValve ? "none" : valve.isShut() ? "shut" : "open")
                .text("link", state)
                .text("health", health.isEmpty() ? "ok" : health);
    }
}
