package org.lungbench.mechanics.internal.spirometry;

import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/**
 * The maximal inspiration that follows a blow. Volumes are in L and flows in L/s, and NaN where it was not done.
 *
 * @param capacity FIVC
 * @param firstSecond FIV1
 * @param peakFlow PIF
 * @param midFlow FIF50
 */
record Inspiration(double capacity, double firstSecond, double peakFlow, double midFlow) {
    static final Inspiration NONE = new Inspiration(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** A smaller inspiration than this part of the blow only returns to quiet breathing. */
    private static final double MAXIMAL = 0.8;

    /** The signal has cut it off if it ends at over this part of the peak flow. */
    private static final double CUT_OFF = 0.5;

    /** Measures it on the flow from the end of a blow to the next expiration. */
    static Inspiration after(BlowSearch.Found found) {
        if (!(found.inspiredAfter() >= MAXIMAL * found.blow().size())) {
            return NONE;
        }
        Signal flow = found.after();
        Blow mirrored = Blow.of(
                flow.map(each -> -each), new Span(0, flow.size()), found.blow().rate());
        double peak = mirrored.fineFlow().max();
        double whole = flow.get(flow.size() - 1) < CUT_OFF * peak ? 1 : Double.NaN;
        return new Inspiration(
                whole * mirrored.size(), whole * mirrored.volumeAfter(1), peak, whole * mirrored.flowAt(0.5));
    }
}
