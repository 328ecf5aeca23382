package org.lungbench.devices.internal;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.HostClock;

/** Lets samples out at a multiple of real time. */
public final class Pacer {
    public static final Setting<Double> SPEED = Setting.number(
            "speed", Unit.NONE, 1, 0, 1e6, "Times faster than real time; 0 is as fast as the machine can");
    /** Like a real device, it buffers this much, in ns, for a host that is away. */
    private static final long BUFFER = 5_000_000_000L;

    private static final long LONGEST_WAIT = 100_000_000;

    private final double rate;
    private final double speed;
    private long start;
    private long lastCall;
    private boolean started;

    public Pacer(double rate, Settings settings) {
        this.rate = rate;
        speed = settings.get(SPEED);
    }

    /** Returns the clock that the samples keep pace with, if they come in real time. */
    public Optional<HostClock> clock() {
        return speed == 1 ? Optional.of(HostClock.SYSTEM) : Optional.empty();
    }

    /** Returns the size of a block, which lasts about 1 ms. */
    public int block() {
        return Math.max(1, (int) (rate / 1000));
    }

    /** Returns how many samples have overflowed the buffer since the last call. */
    public long overflow() {
        if (speed != 1) {
            return 0;
        }
        long now = System.nanoTime();
        long away = started ? now - lastCall - BUFFER : 0;
        lastCall = now;
        return (long) Math.max(0, away / 1e9 * rate);
    }

    /** Waits until a number of samples are due, and returns false if that would take too long for now. */
    public boolean await(long samples) {
        if (speed == 0) {
            return true;
        }
        long now = System.nanoTime();
        if (!started) {
            started = true;
            start = now;
            lastCall = now;
        }
        long due = start + (long) (samples / rate / speed * 1e9);
        long until = now + Math.min(due - now, LONGEST_WAIT);
        for (; until - now > 0; now = System.nanoTime()) {
            LockSupport.parkNanos(until - now);
        }
        return due - now <= 0;
    }
}
