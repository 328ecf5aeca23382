package org.lungbench.interrupter.internal.reopening;

import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.occlusion.OcclusionFigure;

/** Shows how a decay rate was reached. */
final class DecayFigures {
    private DecayFigures() {}

    /** The excess flow against its volume, in which the fitted exponential is a line. The flow starts at reopening. */
    static Figure loop(String moment, Signal flow, FastLimb limb, double rate) {
        Signal excess = Signal.generate(
                limb.fit().size(),
                i -> flow.get(limb.start() + i) - limb.baseline().get(i));
        Signal ends = Signal.of(0, limb.volume());
        return new Figure(
                "Excess flow after " + moment,
                new Field("excess_volume", Unit.VOLUME),
                new Figure.Panel(
                        "excess_flow",
                        Unit.FLOW,
                        new Figure.Series("loop", Figure.Style.LINE, excess.integral(rate), excess),
                        new Figure.Series(
                                "straight part",
                                Figure.Style.DASHED,
                                ends,
                                ends.map(volume ->
                                        limb.fit().amplitude() - limb.fit().rate() * volume))));
    }

    /** The interrupted expiration with the usual one, and the baseline that was subtracted from it. */
    static Figure expiration(
            String moment, Signal times, Signal measured, UsualExpiration usual, int reopening, FastLimb limb) {
        int first = reopening + limb.start();
        return new Figure(
                "Expiration with the occlusion at " + moment,
                OcclusionFigure.TIME,
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series("measured", Figure.Style.LINE, times, measured),
                        new Figure.Series("usual", Figure.Style.DASHED, times, usual.flow()),
                        new Figure.Series(
                                "baseline",
                                Figure.Style.DASHED,
                                times.slice(first, first + limb.fit().size()),
                                limb.baseline())));
    }
}
