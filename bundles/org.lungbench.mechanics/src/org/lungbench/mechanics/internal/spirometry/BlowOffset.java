package org.lungbench.mechanics.internal.spirometry;

import java.util.List;
import org.lungbench.core.recording.Signal;

/**
 * Estimates what the flow sensor reads at rest around a forced expiration. Over a long blow even a small offset adds
 * up, and there are too few breaths to find it from their balance.
 */
final class BlowOffset {
    /** The end of a blow is judged by its last two stretches of this length, and a rest by two of the second, in s. */
    private static final double TAIL = 1.5;

    private static final double REST = 0.75;

    /**
     * Two stretches are level if they differ by under this part in a second. Even a time constant of 15 s gives more.
     */
    private static final double FLAT = 0.055;

    /** Their difference is taken to be larger by this many SDs of its noise. */
    private static final double NOISE_SDS = 2;

    /** A rest between breaths is steady if its two stretches differ by less than this, in L/s. */
    private static final double STEADY_REST = 0.002;

    /** A level below this, in L/s, need not be shown to be flat. */
    private static final double NEGLIGIBLE = 0.005;

    /** A rest shows the offset of a blow up to this far away, in s. */
    private static final double FARTHEST_REST = 20;

    /** A pause is judged by three means over this time, in s, within this long before time zero. */
    private static final double PAUSE = 0.05;

    private static final double EARLIEST = 1;

    /** In a pause the flow changes by less than this, in L/s. */
    private static final double STILL = 0.02;

    /** A larger level, in L/s, is a real flow. */
    private static final double LARGEST = 0.2;

    private BlowOffset() {}

    /** Returns the offset at each sample, which is that of the nearest blow, or NaN if nothing shows it. */
    static Signal of(Signal flow, List<Blow> blows, double rate) {
        Signal levels = Signal.generate(blows.size(), k -> of(flow, blows.get(k), rate));
        int[] nearest = {0};
        return Signal.generate(flow.size(), i -> {
            if (nearest[0] + 1 < blows.size()
                    && 2 * i
                            > blows.get(nearest[0]).span().to()
                                    + blows.get(nearest[0] + 1).span().from()) {
                nearest[0]++;
            }
            return blows.isEmpty() ? 0 : levels.get(nearest[0]);
        });
    }

    /**
     * A flat tail may be a very slow expiration, and a pause a slow inspiration, so where both are seen they must
     * agree.
     */
    private static double of(Signal flow, Blow blow, double rate) {

        Signal own = flow.slice(blow.span().from(), blow.span().to());
        double pause = pauseBefore(flow, blow, rate);
        double tail = tail(own, rate);
        if (Double.isNaN(pause)) {
            double rest = nearestRest(flow, blow, rate);
            return Double.isNaN(rest) ? tail : rest;
        }
        // A tail that is not flat yet must at least lie on the expiratory side of the pause.
        double last = own.slice(Math.max(0, own.size() - (int) (TAIL * rate)), own.size())
                .median();
        return Double.isNaN(tail)
                ? (last < pause + STILL ? pause : 0)
                : Signal.of(0, tail, pause).median();
    }

    /** Returns the level of a pause before a blow, or NaN if there is none or the noise hides it. */
    static double pauseBefore(Signal flow, Blow blow, double rate) {
        double noise = Blow.noise(blow.flow()) / Math.sqrt(Math.max(1, PAUSE * rate));
        return noise < STILL / 3 ? pause(flow, blow.span().from() + (int) (blow.zero() * rate), rate) : Double.NaN;
    }

    private static double tail(Signal blow, double rate) {
        int length = (int) (TAIL * rate);
        return blow.size() < 3 * length
                ? Double.NaN
                : level(blow.slice(blow.size() - 2 * length, blow.size()), rate, 0);
    }

    /** Returns the level of a stretch that is shown to be steady, or NaN. A slow lung's flow still falls. */
    private static double level(Signal stretch, double rate, double steady) {
        int half = stretch.size() / 2;
        double last = stretch.slice(half, stretch.size()).median();
        double change = Math.abs(last - stretch.slice(0, half).median())
                + NOISE_SDS * Blow.noise(stretch) * Math.sqrt(2.0 / half);
        return Math.abs(last) < LARGEST
                        && (change < Math.max(steady, FLAT * half / rate * Math.abs(last))
                                || change + Math.abs(last) < NEGLIGIBLE)
                ? last
                : Double.NaN;
    }

    /** Returns the level of the nearest rest between the breaths before and after a blow, or NaN. */
    private static double nearestRest(Signal flow, Blow blow, double rate) {
        int length = (int) (2 * REST * rate);
        int block = (int) Math.max(1, PAUSE * rate);
        for (int away = 0; away < FARTHEST_REST * rate; away += block) {
            for (int from :
                    new int[] {blow.span().from() - away - length, blow.span().to() + away}) {
                if (from >= 0 && from + length <= flow.size()) {
                    Signal stretch = flow.slice(from, from + length);
                    Signal blocks = stretch.blockMeans(block);
                    double level = blocks.max() - blocks.min() < STILL ? level(stretch, rate, STEADY_REST) : Double.NaN;
                    if (!Double.isNaN(level)) {
                        return level;
                    }
                }
            }
        }
        return Double.NaN;
    }

    private static double pause(Signal flow, int zero, double rate) {
        int block = (int) Math.max(1, PAUSE * rate);
        Signal blocks =
                flow.slice(Math.max(0, zero - (int) (EARLIEST * rate)), zero).blockMeans(block);
        return Signal.generate(Math.max(0, blocks.size() - 2), i -> {
                    Signal three = blocks.slice(i, i + 3);
                    return three.max() - three.min() < STILL && Math.abs(three.get(1)) < LARGEST
                            ? three.mean(0, 3)
                            : Double.NaN;
                })
                .median();
    }
}
