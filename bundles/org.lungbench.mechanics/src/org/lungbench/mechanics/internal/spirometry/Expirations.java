package org.lungbench.mechanics.internal.spirometry;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * Divides a flow into expirations, each from a highest volume of the lung to the next lowest. So the wobble of a slow
 * tail, the heart's beat and noise end none of them.
 */
final class Expirations {
    /** The lung has turned round when its volume has gone back by this much, in L. */
    private static final double TURN = 0.1;

    /** After its lowest volume, an expiration lasts until air flows in at this part of the highest flow. */
    private static final double INFLOW = 0.02;

    /** In a noisy flow it takes this many SDs of the noise, up to this part of the highest flow. */
    private static final double NOISE_SDS = 5;

    private static final double MOST_INFLOW = 0.1;

    /** Another blow begins if the flow stays under this part of its peak for so many s, and then passes the third. */
    private static final double BLOWING = 0.1;

    private static final double SHORTEST_GAP = 1.5;
    private static final double ANOTHER_BLOW = 0.3;

    /** Up to this much of the gap, in s, is the rest before that blow. */
    private static final double REST_BEFORE = 2;

    private Expirations() {}

    /** Returns them in order, for a flow in which inspiration is positive. None spans a gap. */
    static List<Blow> in(Signal flow, double rate) {
        Signal smooth = Blow.smooth(flow, rate);
        double highest = Math.max(smooth.max(), -smooth.min());
        double inflow =
                Math.max(INFLOW * highest, Math.min(MOST_INFLOW * highest, NOISE_SDS * Blow.smoothNoise(flow, rate)));
        List<Blow> all = new ArrayList<>();
        for (Span whole : Span.where(flow.size(), i -> !Double.isNaN(flow.get(i)))) {
            List<Span> falls = falls(flow.slice(whole).integral(rate));
            for (int k = 0; k < falls.size(); k++) {
                int next =
                        k + 1 < falls.size() ? whole.from() + falls.get(k + 1).from() : whole.to();
                int end = whole.from() + falls.get(k).to();
                while (end < next && !(smooth.get(end) >= inflow)) {
                    end++;
                }
                all.addAll(parted(flow, new Span(whole.from() + falls.get(k).from(), end), smooth, rate));
            }
        }
        return all;
    }

    /** A one-way spirometer shows no inspiration between two blows, only a gap without much flow. */
    private static List<Blow> parted(Signal flow, Span fall, Signal smooth, double rate) {
        Signal own = smooth.slice(fall);
        List<Span> blowing = Span.where(own.size(), i -> own.get(i) < BLOWING * own.min());
        List<Blow> parts = new ArrayList<>();
        int from = fall.from();
        for (int k = 1; k < blowing.size(); k++) {
            Span next = blowing.get(k);
            int gap = next.from() - blowing.get(k - 1).to();
            if (gap > SHORTEST_GAP * rate && own.slice(next).min() < ANOTHER_BLOW * own.min()) {
                int to = fall.from() + next.from() - (int) Math.min(gap / 2.0, REST_BEFORE * rate);
                parts.add(Blow.of(flow, new Span(from, to), rate));
                from = to;
            }
        }
        parts.add(Blow.of(flow, new Span(from, fall.to()), rate));
        return parts;
    }

    private static List<Span> falls(Signal volume) {
        List<Span> falls = new ArrayList<>();
        int top = 0;
        int bottom = 0;
        for (int i = 0; i <= volume.size(); i++) {
            boolean falling = volume.get(top) - volume.get(bottom) > TURN;
            if (falling && (i == volume.size() || volume.get(i) > volume.get(bottom) + TURN)) {
                falls.add(new Span(top, bottom + 1));
                falling = false;
                top = bottom;
            }
            if (i < volume.size() && !falling && volume.get(i) >= volume.get(top)) {
                top = i;
                bottom = i;
            } else if (i < volume.size() && volume.get(i) < volume.get(bottom)) {
                bottom = i;
            }
        }
        return falls;
    }
}
