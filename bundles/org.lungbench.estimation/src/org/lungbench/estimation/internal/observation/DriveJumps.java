package org.lungbench.estimation.internal.observation;

import java.util.List;
import java.util.stream.IntStream;
import org.lungbench.core.recording.Signal;

/**
 * Finds where a measured drive jumps between two samples. The model is driven by a straight line between
 * them, while the true jump may lie anywhere in that interval. A ventilator repeats itself, so that error may be the
 * same in every breath, and then it does not average out.
 */
final class DriveJumps {
    /** The part of its interval after which a jump is one SD early, if every moment in the interval is as likely. */
    static final double EARLY = 0.5 - 1 / Math.sqrt(12);

    /** Upwards and downwards. */
    static final List<Integer> DIRECTIONS = List.of(1, -1);

    /** A change is a jump if it is so many times as large as the changes beside it, and as the noise. */
    private static final double OVER_NEIGHBOURS = 4;

    private static final double OVER_NOISE = 10;

    /** It must also be this part of the drive's range, so that the steps of a converter do not count. */
    private static final double LEAST_PART = 0.05;

    private DriveJumps() {}

    /** Returns the samples after which a drive jumps upwards for a direction of 1, or downwards for -1. */
    static List<Integer> find(Signal drive, double noise, int direction) {
        double least = Math.max(OVER_NOISE * noise, LEAST_PART * (drive.max() - drive.min()));
        return IntStream.range(0, drive.size() - 1)
                .filter(i -> direction * change(drive, i) > Math.max(least, OVER_NEIGHBOURS * beside(drive, i)))
                .boxed()
                .toList();
    }

    /** A rise that takes up to one interval usually spreads over two, so the changes beside a pair count. */
    private static double beside(Signal drive, int after) {
        return Math.min(
                Math.max(Math.abs(change(drive, after - 2)), Math.abs(change(drive, after + 1))),
                Math.max(Math.abs(change(drive, after - 1)), Math.abs(change(drive, after + 2))));
    }

    private static double change(Signal drive, int after) {
        return after < 0 || after + 1 >= drive.size() ? 0 : drive.get(after + 1) - drive.get(after);
    }
}
