package org.lungbench.interrupter.internal.reopening;

import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;

/** Shows how a decay rate was reached. */
final class DecayFigures {
    private DecayFigures() {}

    /** The excess flow against its volume, with the line through the straight part. */
    static Figure loop(String moment, Signal volume, Signal excess, Signal lineVolume, Signal lineFlow) {
        return new Figure(
                "Excess flow after " + moment,
                new Field("excess_volume", Unit.VOLUME),
                new Figure.Panel(
                        "excess_flow",
                        Unit.FLOW,
                        new Figure.Series("loop", Figure.Style.LINE, volume, excess),
                        new Figure.Series("straight part", Figure.Style.DASHED, lineVolume, lineFlow)));
    }

    /** The interrupted expiration, and the usual one that was subtracted from it. */
    static Figure expiration(String moment, Signal times, Signal measured, Signal usual) {
        return new Figure(
                "Expiration with the occlusion at " + moment,
                new Field("time", Unit.TIME),
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series("measured", Figure.Style.LINE, times, measured),
                        new Figure.Series("usual", Figure.Style.DASHED, times, usual)));
    }
}
