package org.lungbench.interrupter.internal.reopening;

import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.OcclusionFigure;

/** Shows how a decay rate was reached. */
final class DecayFigures {
    private DecayFigures() {}

    /** The paper's Fig. 4: the excess flow against its volume, the two ends of the limb, and the line through it. */
    static Figure loop(String moment, Limb limb) {
        // The loop begins where the flow has caught up with the usual expiration.
        int from = limb.samples().from();
        while (from > 0 && limb.excess().get(from) > 0) {
            from--;
        }
        int size = limb.excess().size();
        Signal ends = Signal.of(0, limb.straightVolume());
        return new Figure(
                "Excess flow after " + moment,
                new Field("excess_volume", Unit.VOLUME),
                new Figure.Panel(
                        "excess_flow",
                        Unit.FLOW,
                        new Figure.Series(
                                "loop",
                                Figure.Style.LINE,
                                limb.volume().slice(from, size),
                                limb.excess().slice(from, size)),
                        new Figure.Series(
                                "line",
                                Figure.Style.DASHED,
                                ends,
                                ends.map(volume -> limb.intercept() - limb.decayRate() * volume)),
                        new Figure.Series(
                                "ends of the limb",
                                Figure.Style.POINTS,
                                ends,
                                Signal.of(
                                        limb.excess().get(limb.samples().from()),
                                        limb.excess().get(limb.samples().to() - 1)))));
    }

    /** The paper's Fig. 3: the interrupted expiration beside the usual one. */
    static Figure expiration(String moment, Signal times, Signal measured, UsualExpiration usual) {
        return new Figure(
                "Expiration with the occlusion at " + moment,
                OcclusionFigure.TIME,
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series("measured", Figure.Style.LINE, times, measured),
                        new Figure.Series("usual", Figure.Style.DASHED, times, usual.flow())));
    }
}
