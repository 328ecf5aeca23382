package org.lungbench.devices.internal.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.lungbench.core.recording.Signal;

/**
 * Turns the counter that a board prints into the numbers of its samples. A line has no checksum, so a count that is
 * not the expected one is believed only when the next line goes on from it.
 */
final class LineCounter {
    /** The lengths after which counters commonly go round. A signed one goes round after as many as an unsigned one. */
    private static final long[] CYCLES = {
        100, 1L << 8, 1000, 10_000, 1L << 15, 1L << 16, 100_000, 1_000_000, 1L << 31, 1L << 32
    };

    /** A line's values under the number of its sample. */
    record Line(long number, List<Signal> values) {}

    private final long near;
    private Optional<Line> held = Optional.empty();
    private OptionalLong last = OptionalLong.empty();
    private long number;
    private long refused;

    /** Takes how many lines may be lost between two that are still taken to agree. */
    LineCounter(long near) {
        this.near = near;
    }

    /** Takes a line under the count that it printed, and returns those that are now known, under their numbers. */
    List<Line> take(Line line) {
        List<Line> known = new ArrayList<>(2);
        if (held.isPresent()) {
            long count = held.get().number();
            boolean goesOnFromLast = last.isPresent() && isNear(line.number() - last.getAsLong());
            boolean liesBetween = goesOnFromLast && count > last.getAsLong() && count < line.number();
            if (liesBetween || !goesOnFromLast && isNear(line.number() - count)) {
                known.add(accept(held.get()));
            } else {
                refused++;
            }
            held = Optional.empty();
        }
        if (last.isPresent() && line.number() == last.getAsLong() + 1) {
            known.add(accept(line));
        } else {
            held = Optional.of(line);
        }
        return known;
    }

    private boolean isNear(long step) {
        return step > 0 && step <= near;
    }

    /** A board that has restarted seems to have gone round. The station notices that by its clock. */
    private Line accept(Line line) {
        long step = line.number() - last.orElse(line.number());
        if (last.isPresent() && step <= 0) {
            long back = -step;
            step += LongStream.of(CYCLES)
                    .filter(cycle -> cycle > back)
                    .findFirst()
                    .orElse(2 * back);
        }
        number += step;
        last = OptionalLong.of(line.number());
        return new Line(number, line.values());
    }

    /** Returns how many lines had a count that the next did not bear out. */
    long refused() {
        return refused;
    }
}
