package org.lungbench.core.breaths;

import org.lungbench.core.recording.Span;

/**
 * One breath. Positions are sample indices of its recording.
 *
 * @param start the first sample of inspiration
 * @param inspirationEnd where inspiratory flow has stopped
 * @param expirationStart where expiratory flow begins; a pause lies between this and {@code inspirationEnd}
 * @param end the sample after its last: the start of the next breath, if {@code followed}
 * @param inspiredVolume in L
 * @param expiredVolume in L and positive, or NaN if the recording ends while air still flows out
 * @param followed whether another breath starts at its end, so that its duration is known
 * @since 1.0
 */
public record Breath(
        int start,
        int inspirationEnd,
        int expirationStart,
        int end,
        double inspiredVolume,
        double expiredVolume,
        boolean followed) {
    /** Returns the samples of the whole breath. */
    public Span span() {
        return new Span(start, end);
    }
}
