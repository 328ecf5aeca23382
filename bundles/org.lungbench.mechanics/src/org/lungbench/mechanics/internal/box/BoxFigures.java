package org.lungbench.mechanics.internal.box;

import java.util.List;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;

/** Shows how the plethysmograph's numbers were reached. */
final class BoxFigures {
    private BoxFigures() {}

    static Figure panting(Panting panting, Recording recording, Channel box) {
        Signal ends = Signal.of(panting.box().min(), panting.box().max());
        Signal line = ends.map(each -> panting.conversion() * each);

        return new Figure(
                "Panting at " + Numbers.moment(recording.time(panting.span().from()))
                        + BreathAnalysis.inTitle(panting.rejections()),
                new Field("box_signal", box.unit()),
                new Figure.Panel(
                        "mouth_pressure",
                        Unit.PRESSURE,
                        new Figure.Series("measured", Figure.Style.LINE, panting.box(), panting.mouth()),
                        new Figure.Series("Boyle's law", Figure.Style.DASHED, ends, line)));
    }

    static Figure breath(BoxBreath breath, List<Finding> rejections, Recording recording) {
        Signal times = recording.times().slice(breath.breath().span());
        Signal late = times.slice(breath.late());
        Signal expiratory = breath.flow().map(flow -> -flow);
        Span limited = breath.limited();
        Signal ends = limited.length() == 0 ? Signal.of() : Signal.of(limited.from(), limited.to());
        return new Figure(
                "Breath at " + Numbers.moment(times.get(0)) + BreathAnalysis.inTitle(rejections),
                BreathAnalysis.TIME,
                new Figure.Panel(
                        "alveolar_pressure",
                        Unit.PRESSURE,
                        new Figure.Series("measured", Figure.Style.LINE, times, breath.alveolar()),
                        new Figure.Series("cubic", Figure.Style.DASHED, late, breath.pressureFit())),
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series("measured", Figure.Style.LINE, times, expiratory),
                        new Figure.Series("cubic", Figure.Style.DASHED, late, breath.flowFit()),
                        new Figure.Series(
                                "dPA/dV′ negative between",
                                Figure.Style.POINTS,
                                ends.map(i -> late.get((int) i)),
                                ends.map(i -> breath.flowFit().get((int) i)))));
    }
}
