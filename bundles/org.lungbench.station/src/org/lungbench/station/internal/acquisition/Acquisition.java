package org.lungbench.station.internal.acquisition;

import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Block;
import org.lungbench.station.Instrument;
import org.lungbench.station.StationProtocol;
import org.lungbench.station.internal.Alarms;
import org.lungbench.station.internal.Calibration;
import org.lungbench.station.internal.Journal;
import org.lungbench.station.internal.Setup;
import org.lungbench.station.internal.bdf.Recorder;
import org.lungbench.station.internal.link.Link;
import org.lungbench.station.internal.link.LinkWatch;

/**
 * The loop from the device to the valve, the file and the live analysis. Of these, it waits for the device alone.
 * Times are in s.
 */
public final class Acquisition {
    private static final double INSPECT_EVERY = 0.5;
    /** The latest samples are searched this often: for clipping and, without a valve to go by, for occlusions. */
    private static final double SEARCH_EVERY = 3;
    /** Such a search leaves the last seconds to the next one, in case a closure is under way. */
    private static final double SEARCH_MARGIN = 2.5;
    /** The loop turns at least this often, in ns. A board that does not answer holds it up for 9 s. */
    private static final long LONGEST_TURN = 15_000_000_000L;

    private static final String CONNECTED = "connected";

    /** The parts of a session that it feeds. */
    public record Destinations(
            Recorder recorder,
            Window window,
            LiveAnalysis analysis,
            DailySummary days,
            Journal journal,
            Alarms alarms) {}

    private final Link link;
    private final Destinations to;
    private final Calibration calibration;
    private final double calibrationAge;
    private final Rounds rounds;
    private final ValveWatch valve;
    private final LinkWatch linkWatch;
    private final SensorWatch[] sensors;
    private final Actuators actuators;
    private final double rate;
    private final long last;
    private final int flow;
    private final double[] sample;
    private final Role[] roles;
    private double inspected = Double.NEGATIVE_INFINITY;
    private double searched;
    private volatile boolean stopping;
    private volatile long position;
    /** The number of a sample taken now. It is ahead of the position while the link is lost. */
    private volatile long present;

    private volatile long recorded;
    private volatile long reconnections;
    private volatile long turned = System.nanoTime();
    private volatile String state = CONNECTED;

    public Acquisition(
            Link link, Setup setup, Rounds rounds, Calibration calibration, double duration, Destinations to) {
        this.link = link;
        this.to = to;
        this.calibration = calibration;
        this.rounds = rounds;
        Settings settings = setup.settings();
        calibrationAge = settings.get(Setup.CALIBRATION_AGE);
        Instrument instrument = link.instrument();
        rate = instrument.rate();
        last = Math.round(duration * rate);
        flow = instrument.indexOf(Role.FLOW);
        roles = instrument.inputs().stream().map(Instrument.Input::role).toArray(Role[]::new);
        sample = new double[roles.length];
        valve = new ValveWatch(rate, to.alarms());
        linkWatch = new LinkWatch(link, to.alarms(), to.recorder());
        sensors = instrument.inputs().stream()
                .map(input -> new SensorWatch(input, rate, settings.get(Setup.FLAT), to.alarms()))
                .toArray(SensorWatch[]::new);
        actuators = new Actuators(link, to, valve, rounds, settings.get(StationProtocol.HOLD), this::now);
    }

    public void stop() {
        stopping = true;
    }

    public CompletableFuture<String> trigger() {
        return state.equals(CONNECTED)
                ? actuators.request()
                : CompletableFuture.completedFuture("the link is " + state);
    }

    public synchronized long dropped() {
        return Math.max(position, present) - recorded;
    }

    public long samples() {
        return recorded;
    }

    /** Returns the time that the samples have reached. */
    public double now() {
        return position / rate;
    }

    /** Returns the time of the session, which goes on while the link is lost. */
    public double present() {
        return Math.max(position, present) / rate;
    }

    /** Returns the rate by the host's clock, or NaN. Ask once the session has ended. */
    public double measuredRate() {
        return link.measuredRate();
    }

    public boolean isResponsive() {
        return System.nanoTime() - turned < LONGEST_TURN;
    }

    /** Runs to the end of the session. However that comes, the valve is released first. */
    public void run() throws LungbenchException {
        try (link) {
            while (!stopping && position < last && !rounds.isDone(actuators)) {
                turned = System.nanoTime();
                try {
                    Optional<Block> block = link.read();
                    if (block.isPresent()) {
                        take(block.get());
                    } else if (!state.equals(CONNECTED) && !followOutage()) {
                        break;
                    }
                    to.recorder().check();
                } catch (EOFException e) {
                    break;
                } catch (IOException e) {
                    recover(e);
                }
            }
            if (state.equals(CONNECTED)) {
                inspect();
                inspectLimits();
            } else {
                miss(link.expected() - position);
            }
        } finally {
            state = "closed";
            actuators.refuse("the session has ended");
            if (valve.isShut()) {
                to.recorder().annotate("valve released");
            }
            if (!actuators.hasValve() || valve.isBusy()) {
                to.analysis().request(to.window(), actuators.hasValve() ? valve.began() : 0, now(), false);
            }
            valve.reset();
        }
    }

    private void take(Block block) throws IOException, LungbenchException {
        linkWatch.afterBlock(samples() == 0);
        if (block.first() > position) {
            miss(block.first() - position);
        }
        if (!state.equals(CONNECTED)) {
            state = CONNECTED;
            reconnections++;
            to.journal().add(now(), "reconnected");
            to.alarms().update(Alarm.Kind.LINK, "", Optional.empty());
            to.alarms().update(Alarm.Kind.UNREADABLE, "", Optional.empty());
        }
        if (valve.report(now(), block.shut())) {
            to.recorder().annotate(block.shut() ? "valve closed" : "valve opened");
        }
        store(block);
        actuators.act();
        if (valve.isOver(now())) {
            to.analysis().request(to.window(), valve.began(), valve.ended(), true);
        }
        if (now() >= inspected + INSPECT_EVERY) {
            inspected = now();
            inspect();
        }
        if (now() > searched + SEARCH_EVERY) {
            searched = now();
            inspectLimits();
            if (!actuators.hasValve()) {
                to.analysis().request(to.window(), 0, now() - SEARCH_MARGIN, false);
            }
        }
    }

    private void store(Block block) throws LungbenchException {
        int size = (int) Math.min(block.size(), last - position);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < sample.length; k++) {
                double raw = block.channels().get(k).get(i);
                sample[k] = calibration.apply(roles[k], raw);
                sensors[k].observe(raw, sample[k]);
            }
            to.recorder().add(sample);
            to.window().add(sample);
            to.days().add(sample);
            if (flow >= 0) {
                valve.observe(sample[flow]);
                rounds.observe(sample[flow]);
            }
        }
        synchronized (this) {
            position += size;
            recorded += size;
        }
    }

    private void inspect() {
        linkWatch.inspect();
        for (SensorWatch sensor : sensors) {
            sensor.inspect();
        }
        Optional<String> doubt = calibration.doubt(to.recorder().timeOf(position), calibrationAge);
        to.alarms().update(Alarm.Kind.CALIBRATION, "", doubt);
    }

    private void inspectLimits() {
        to.window().snapshot().ifPresent(recent -> {
            for (int k = 0; k < sensors.length; k++) {
                sensors[k].inspectLimits(recent.channels().get(k));
            }
        });
    }

    private void miss(long samples) throws LungbenchException {
        long count = Math.min(samples, last - position);
        if (count > 0) {
            String text = Numbers.count(count, "sample") + " missing (" + Unit.TIME.format(count / rate) + ")";
            to.alarms().raise(Alarm.Kind.GAP, text);
            to.recorder().skip(count);
            count(count);
        }
    }

    private void count(long missing) throws LungbenchException {
        to.window().skip(missing);
        to.days().skip(missing);
        rounds.interrupted(missing);
        position += missing;
    }

    private void recover(IOException cause) throws LungbenchException {
        boolean garbled = cause instanceof Link.Garbled;
        if (state.equals(CONNECTED)) {
            to.recorder().annotate("link lost");
        }
        state = garbled ? "unreadable" : "lost";
        link.close();
        valve.reset();
        String text = (garbled ? "" : "link lost: ") + cause.getMessage();
        to.alarms().update(garbled ? Alarm.Kind.UNREADABLE : Alarm.Kind.LINK, "", Optional.of(text));
        // The unfinished record must not wait in memory for a device that may never return.
        count(to.recorder().flush());
        while (!stopping && followOutage()) {
            turned = System.nanoTime();
            to.recorder().check();
            if (link.reconnect()) {
                linkWatch.reconnected();
                return;
            }
        }
        stopping = true;
    }

    /**
     * Lets the session's time pass without samples, and tells whether any is left. A port that opens again does not end
     * the outage: only a sample does.
     */
    private boolean followOutage() {
        present = Math.max(Math.max(present, position), Math.min(link.expected(), last));
        link.advance(present);
        actuators.refuse("the link is " + state);
        to.days().reach(present);
        return present < last;
    }

    public void describe(Row.Builder status) {
        synchronized (this) {
            long passed = Math.max(position, present);
            status.number("time", Unit.TIME, passed / rate)
                    .count("samples", recorded)
                    .count("dropped", passed - recorded);
        }
        status.count("reconnections", reconnections)
                .count("closures", valve.closures())
                .text("valve", !actuators.hasValve() ? "none" : valve.isShut() ? "shut" : "open")
                .text("link", state)
                .text("health", to.alarms().health());
    }
}
