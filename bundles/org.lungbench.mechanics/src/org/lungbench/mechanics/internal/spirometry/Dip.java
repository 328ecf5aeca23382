package org.lungbench.mechanics.internal.spirometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.quality.Noise;
import org.lungbench.core.recording.Signal;

/**
 * A dip in the flow of a blow, from which it rises again. The limits are our own.
 *
 * @param time in s from time zero
 * @param closes whether the glottis has closed. If not, it is a cough
 */
record Dip(double time, boolean closes) {
    /**
     * After its peak, the flow of a sound blow rises again by less than this part of it, and this many SDs of noise.
     */
    private static final double REBOUND = 0.15;

    /** A smaller rise counts if the flow had stopped before it. */
    private static final double REBOUND_AFTER_CLOSURE = 0.05;

    private static final double NOISE_SDS = 8;
    /** The heartbeat moves the flow up and down by less than this, in L/s. */
    private static final double HEARTBEAT = 0.12;

    /** The glottis has closed if the flow stays under this part of what follows, for this time. */
    private static final double CLOSED = 0.15;

    private static final double CLOSED_TIME = 0.15;

    /** Finds them, in order. */
    static List<Dip> in(Blow blow) {
        return Stream.concat(
                        dips(blow, REBOUND).stream(),
                        dips(blow, REBOUND_AFTER_CLOSURE).stream().filter(Dip::closes))
                .sorted(Comparator.comparingDouble(Dip::time))
                .toList();
    }

    private static List<Dip> dips(Blow blow, double rebound) {
        Signal smooth = Blow.smooth(blow.flow(), blow.rate());
        double least = Math.max(Math.max(HEARTBEAT, rebound * blow.peakFlow()), NOISE_SDS * Noise.of(blow.flow(), 1));
        List<Dip> dips = new ArrayList<>();
        int lowest = blow.peak();
        for (int i = blow.peak(); i < smooth.size(); i++) {
            lowest = smooth.get(i) < smooth.get(lowest) ? i : lowest;
            if (smooth.get(i) - smooth.get(lowest) > least) {
                while (i + 1 < smooth.size() && smooth.get(i + 1) > smooth.get(i)) {
                    i++;
                }
                dips.add(dip(blow, smooth, lowest, CLOSED * smooth.get(i)));
                lowest = i;
            }
        }
        return dips;
    }

    private static Dip dip(Blow blow, Signal smooth, int lowest, double closed) {
        int from = lowest;
        int to = lowest;
        while (from > blow.peak() && smooth.get(from - 1) < closed) {
            from--;
        }
        while (smooth.get(to + 1) < closed) {
            to++;
        }
        // A tail that has faded away before a late cough was not interrupted, nor was one that only wobbles.
        boolean abrupt = smooth.get(Math.max(blow.peak(), from - (int) (CLOSED_TIME * blow.rate()))) > 2 * closed;
        boolean goesOn = blow.size() - blow.expired().get(to) > BlowFaults.TOLERATED_VOLUME;
        return new Dip(
                (abrupt ? from : to) / blow.rate() - blow.zero(),
                abrupt && to - from >= CLOSED_TIME * blow.rate() && goesOn);
    }
}
