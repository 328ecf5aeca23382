package org.lungbench.benchmarks;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Device;
import org.lungbench.station.HostClock;
import org.lungbench.station.Instrument;

/**
 * A simulated ventilated lung on a clock of its own, so that a month passes in minutes with every check of the station
 * at work. Its sampling clock is 0.2 % slow. Each fault that it is given begins during the next round of measurements.
 */
public final class FaultyDevice implements Device {
    static final double RATE = 200;
    static final double RESISTANCE = 500;
    /** The device outlives its connections, and a benchmark has only one. */
    static final Rig RIG = new Rig();

    private static final double SLOW = 1.002;
    private static final int BLOCK = 4;
    private static final double ELASTANCE = 2000;
    private static final double BREATH = 4;
    /** The sensor's range in L/s. */
    private static final double FLOW_RANGE = 2;

    @Override
    public Connection open(Settings settings) throws IOException {
        if (RIG.has(Alarm.Kind.LINK)) {
            throw new IOException("the simulated cable is out");
        }
        return new Line();
    }

    /** The clock, the present fault, and the count of what was delivered. */
    static final class Rig implements HostClock {
        /** How long each fault lasts, in s. Those that are not listed happen once. */
        private static final Map<Alarm.Kind, Double> LASTS = Map.of(
                Alarm.Kind.LINK, 600.0,
                Alarm.Kind.RATE, 20.0,
                Alarm.Kind.WAVEFORM, 20.0,
                Alarm.Kind.VALVE, 20.0,
                Alarm.Kind.FLAT, 20.0,
                Alarm.Kind.CLIPPED, 20.0,
                Alarm.Kind.DEVICE, 5.0,
                Alarm.Kind.SCHEDULE, 3700.0);
        /** A pause of this length, in s, before a waveform shows that it begins a round. */
        private static final double REST = 1800;

        private final Instant zero = Instant.now();
        private final SplittableRandom random = new SplittableRandom(1);
        private Consumer<Rig> onRound = rig -> {};
        private volatile double seconds;
        private double lastPlayed;
        private double setForward;
        private Alarm.Kind fault = Alarm.Kind.STOPPED;
        private double from;
        private double to;
        private long delivered;

        /** Takes what is called as each round begins, on the station's thread. */
        void onRound(Consumer<Rig> action) {
            onRound = action;
        }

        void inject(Alarm.Kind kind) {
            fault = kind;
            from = seconds + random.nextDouble(5, 15);
            to = from + LASTS.getOrDefault(kind, REST);
        }

        long delivered() {
            return delivered;
        }

        private boolean has(Alarm.Kind kind) {
            return fault == kind && seconds >= from && seconds < to;
        }

        private boolean once(Alarm.Kind kind) {
            boolean due = has(kind);
            to = due ? from : to;
            return due;
        }

        private void played() {
            if (seconds - lastPlayed > REST) {
                onRound.accept(this);
            }
            lastPlayed = seconds;
        }

        @Override
        public double seconds() {
            return seconds;
        }

        @Override
        public Instant now() {
            return zero.plusMillis(Math.round(1000 * (seconds + setForward)));
        }

        @Override
        public void sleep(double time) {
            seconds += time;
        }
    }

    private static final class Line implements Connection {
        private final Instrument instrument = new Instrument(
                "rig",
                RATE,
                List.of(
                        new Instrument.Input("pressure", Role.PRESSURE, Unit.PRESSURE),
                        new Instrument.Input("flow", Role.FLOW, Unit.FLOW, FLOW_RANGE)),
                EnumSet.allOf(Instrument.Ability.class));
        private final Queue<Double> queue = new ArrayDeque<>();
        /** The host's time at which the latest sample was taken. */
        private double taken = RIG.seconds;

        private long number;
        private long shutUntil;
        private long unreadable;
        private double volume;
        private double flow;

        @Override
        public Instrument instrument() {
            return instrument;
        }

        @Override
        public Optional<Block> read() throws IOException {
            if (RIG.has(Alarm.Kind.LINK)) {
                throw new IOException("the simulated cable was pulled");
            }
            happen();
            long first = number;
            boolean shut = number < shutUntil;
            double[] pressures = new double[BLOCK];
            double[] flows = new double[BLOCK];
            for (int i = 0; i < BLOCK; i++) {
                step(shut);
                pressures[i] = RIG.has(Alarm.Kind.FLAT)
                        ? 100
                        : RESISTANCE * flow + ELASTANCE * volume + RIG.random.nextDouble(-1, 1);
                flows[i] = RIG.has(Alarm.Kind.CLIPPED)
                        ? Math.min(FLOW_RANGE, 10 * flow)
                        : flow + RIG.random.nextDouble(-0.002, 0.002);
            }
            RIG.seconds = Math.max(RIG.seconds, taken);
            RIG.delivered += BLOCK;
            return Optional.of(new Block(first, List.of(Signal.of(pressures), Signal.of(flows)), shut));
        }

        /** Lets a fault happen that takes one moment. */
        private void happen() {
            if (RIG.once(Alarm.Kind.GAP)) {
                IntStream.range(0, RIG.random.nextInt(1, 100)).forEach(i -> step(false));
            } else if (RIG.once(Alarm.Kind.UNREADABLE)) {
                unreadable++;
                step(false);
            } else if (RIG.once(Alarm.Kind.COUNTER)) {
                number += RIG.random.nextInt(10_000, 1_000_000_000);
            } else if (RIG.once(Alarm.Kind.LATE)) {
                RIG.sleep(RIG.random.nextDouble(1, 5));
            } else if (RIG.once(Alarm.Kind.CLOCK)) {
                RIG.setForward += RIG.random.nextDouble(10, 600) * (RIG.random.nextBoolean() ? 1 : -1);
            }
        }

        private void step(boolean shut) {
            number++;
            taken += (RIG.has(Alarm.Kind.RATE) ? 1.25 : SLOW) / RATE;
            double phase = number / RATE % BREATH / BREATH;
            // The ventilator's own breaths have a half sine of flow, and a passive expiration.
            double own = phase < 0.4 ? 0.5 * Math.sin(Math.PI * phase / 0.4) : -volume * ELASTANCE / (3 * RESISTANCE);
            double queued = queue.isEmpty() ? own : queue.remove();
            double before = flow;
            flow = shut ? 0 : RIG.has(Alarm.Kind.WAVEFORM) || RIG.has(Alarm.Kind.SCHEDULE) ? own : queued;
            volume += (before + flow) / 2 / RATE;
        }

        @Override
        public void shut(double seconds) {
            shutUntil = RIG.has(Alarm.Kind.VALVE) ? 0 : number + Math.round(seconds * RATE);
        }

        @Override
        public void play(Signal flows) {
            RIG.played();
            DoubleStream.of(flows.toArray()).forEach(queue::add);
        }

        @Override
        public void release() {
            queue.clear();
            shutUntil = 0;
        }

        @Override
        public long unreadable() {
            return unreadable;
        }

        @Override
        public String health() {
            return RIG.has(Alarm.Kind.DEVICE) ? "the supply is low" : unreadable == 0 ? "" : unreadable + " unreadable";
        }

        @Override
        public Optional<HostClock> clock() {
            return Optional.of(RIG);
        }

        @Override
        public void close() {
            // The lung ends with its connection.
        }
    }
}
