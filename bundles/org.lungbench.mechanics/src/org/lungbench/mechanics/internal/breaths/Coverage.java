package org.lungbench.mechanics.internal.breaths;

import java.util.List;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** How much of a recording lies in no breath: its cut ends, gaps, apnoeas, and flow that was too small to count. */
final class Coverage {
    /** An expiration is over when this part of its volume has left. */
    private static final double EMPTIED = 0.9;

    /** Up to this many usual breaths may be lost at the ends, and this share of the time besides, without a warning. */
    private static final double CUT_BREATHS = 2;

    private static final double TOLERATED = 0.1;

    private double inside;
    private double usual = Double.NaN;

    /** BreathSummary some breaths. A pause belongs to its breath for as long as one usual breath lasts. */
    void add(Breathing breathing, List<Breath> breaths) {
        usual = breaths.isEmpty()
                ? usual
                : Signal.medianOf(breaths, each -> each.span().length());
        for (Breath breath : breaths) {
            Signal volume = breathing.volume(new Span(breath.expirationStart(), breath.end()));
            int emptied = 0;
            while (emptied < volume.size() && volume.get(emptied) > EMPTIED * volume.min()) {
                emptied++;
            }
            inside += Math.min(breath.span().length(), breath.expirationStart() - breath.start() + emptied + usual);
        }
    }

    double samplesOutside(int size) {
        return size - inside;
    }

    /** Tells whether more lies outside than the two cut breaths at the ends explain. */
    boolean isUnusual(int size) {
        return samplesOutside(size) > CUT_BREATHS * usual + TOLERATED * size;
    }
}
