package org.lungbench.mechanics.internal.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;
import org.lungbench.mechanics.internal.BreathSignals;

/**
 * Draws the mechanics of every breath against time, and for each breath how well the equation fits.
 *
 * @param recording gives the times
 * @param fitter gives the signals
 */
record MechanicsFigures(Recording recording, BreathFitter fitter) {
    /**
     * Drawing every breath of a long recording would double its memory, so this many accepted and rejected ones are.
     */
    private static final int BREATHS_DRAWN = 200;

    void addOverview(Result.Builder result, List<FittedBreath> all) {
        if (all.stream().anyMatch(each -> each.isAccepted() || each.lung().isPresent())) {
            Figure.Panel resistance =
                    trend("resistance", Unit.RESISTANCE, all, FittedBreath::resistance, FittedBreath::lungResistance);
            Figure.Panel compliance =
                    trend("compliance", Unit.COMPLIANCE, all, FittedBreath::compliance, FittedBreath::lungCompliance);
            result.figure(new Figure("Mechanics of each breath", BreathAnalysis.TIME, resistance, compliance));
        }
    }

    /** Adds the figures of some breaths, whose rows are the next to be added. */
    void addDetails(Result.Builder result, List<FittedBreath> all) {
        int accepted = 0;
        int rejected = 0;
        for (int row = 0; row < all.size(); row++) {
            if ((all.get(row).isAccepted() ? accepted++ : rejected++) < BREATHS_DRAWN) {
                result.figure(detail(all.get(row)).forRow(result.rows().size() + row));
            }
        }
    }

    private Figure.Panel trend(
            String name,
            Unit unit,
            List<FittedBreath> all,
            ToDoubleFunction<FittedBreath> whole,
            ToDoubleFunction<FittedBreath> lung) {
        Signal starts = Signal.of(all, each -> recording.time(each.breath().start()));
        Figure.Series system = BreathAnalysis.points("respiratory system", starts, all, whole);
        return fitter.hasOesophagealPressure()
                ? new Figure.Panel(name, unit, system, BreathAnalysis.points("lung", starts, all, lung))
                : new Figure.Panel(name, unit, system);
    }

    private Figure detail(FittedBreath fitted) {
        Breath breath = fitted.breath();
        Signal times = recording.times().slice(breath.span());
        List<Figure.Panel> panels = new ArrayList<>();
        if (fitter.hasAirwayPressure()) {
            panels.add(pressure("pressure", times, fitter.signals(breath, false), fitted.fit()));
        }
        if (fitter.hasOesophagealPressure()) {
            panels.add(pressure("lung_pressure", times, fitter.signals(breath, true), fitted.lung()));
        }
        Signal flow = fitter.signals(breath, !fitter.hasAirwayPressure()).flow();
        panels.add(new Figure.Panel("flow", Unit.FLOW, new Figure.Series("flow", Figure.Style.LINE, times, flow)));
        return new Figure(
                "Breath at " + Numbers.moment(times.get(0))
                        + (fitter.hasAirwayPressure() ? BreathAnalysis.inTitle(fitted.rejections()) : ""),
                BreathAnalysis.TIME,
                panels,
                OptionalInt.empty());
    }

    private static Figure.Panel pressure(
            String name, Signal times, BreathSignals signals, Optional<EquationOfMotion> fit) {
        List<Figure.Series> series = new ArrayList<>();
        series.add(new Figure.Series("measured", Figure.Style.LINE, times, signals.pressure()));
        fit.ifPresent(
                each -> series.add(new Figure.Series("fitted", Figure.Style.DASHED, times, each.pressure(signals))));
        return new Figure.Panel(new Field(name, Unit.PRESSURE), series);
    }
}
