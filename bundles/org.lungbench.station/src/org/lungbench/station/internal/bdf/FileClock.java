package org.lungbench.station.internal.bdf;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * Dates the files of a session. Each follows exactly on the one before, until the device's clock has drifted by a
 * second from the host's; the next file is then moved by whole seconds.
 */
final class FileClock {
    /** Times are cut to whole seconds, so a sound offset is from 0 to 1 s. It may leave that by this much. */
    private static final double SLACK = 0.5;

    private final double rate;
    private final LongFunction<Optional<Instant>> hostTime;
    private Optional<Instant> zero = Optional.empty();
    /** The time of the first sample by a clock that is never set back. */
    private Instant steadyZero;

    /** Takes the time up to which there are earlier recordings. */
    FileClock(double rate, LongFunction<Optional<Instant>> hostTime, Instant latestEnd) {
        steadyZero = latestEnd;
        this.rate = rate;
        this.hostTime = hostTime;
    }

    private Instant zero() {
        if (zero.isEmpty()) {
            zero = Optional.of(hostTime.apply(0).orElseGet(Instant::now).truncatedTo(ChronoUnit.SECONDS));
        }
        return zero.get();
    }

    private Instant counted(long sample) {
        return zero().plusMillis(Math.round(1000.0 * sample / rate));
    }

    Instant timeOf(long sample) {
        return hostTime.apply(sample).orElseGet(() -> counted(sample));
    }

    /** Returns the date for the header of a file that begins with a sample. */
    FileDate dateOf(long sample) {
        double offset = Duration.between(counted(sample), timeOf(sample)).toMillis() / 1000.0;
        if (offset < -SLACK || offset > 1 + SLACK) {
            zero = Optional.of(zero().plusSeconds((long) Math.floor(offset)));
        }
        steadyZero = zero().isAfter(steadyZero) ? zero() : steadyZero;
        Instant start = zero().plusSeconds(Math.round(1e6 * sample / rate) / 1_000_000);
        return new FileDate(
                OffsetDateTime.ofInstant(start, ZoneId.systemDefault()),
                Duration.between(zero(), steadyZero).toSeconds());
    }
}
