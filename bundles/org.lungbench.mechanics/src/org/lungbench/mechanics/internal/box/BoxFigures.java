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

/** Shows how the plethysmograph's numbers were reached. */
final class BoxFigures {
    private BoxFigures() {}

    private static String verdict(List<Finding> rejections) {
        return rejections.isEmpty() ? "" : ", rejected (" + rejections.get(0).cause() + ")";
    }

    static Figure panting(Panting panting, Recording recording, Channel box) {
        Signal ends = Signal.of(panting.box().min(), panting.box().max());

        return new Figure(
                "Panting at " + Numbers.moment(recording.time(panting.span().from())) + verdict(panting.rejections()),
                new Field("box_signal", box.unit()),
                new Figure.Panel(
                        "mouth_pressure",
                        Unit.PRESSURE,
                        new Figure.Series("measured", Figure.Style.LINE, panting.box(), panting.mouth()),
                        new Figure.Series(
                                "Boyle's law",
                                Figure.Style.DASHED,
                                ends,
                                ends.map(each -> panting.conversion() * each))));
    }

    static Figure breath(BoxBreath breath, List<Finding> rejections, Recording recording) {
        Signal times =
                recording.times().slice(breath.breath().start(), breath.breath().end());
        Signal late = times.slice(breath.late().from(), breath.late().to());
        Span limited = breath.limited();
        Signal ends = limited.length() == 0 ? Signal.of() : Signal.of(limited.from(), limited.to());
        return new Figure(
                "Breath at " + Numbers.moment(times.get(0)) + verdict(rejections),
                new Field("time", Unit.TIME),
                new Figure.Panel(
                        "alveolar_pressure",
                        Unit.PRESSURE,
                        new Figure.Series("measured", Figure.Style.LINE, times, breath.alveolar()),
                        new Figure.Series("cubic", Figure.Style.DASHED, late, breath.pressureFit())),
                new Figure.Panel(
                        "expiratory_flow",
                        Unit.FLOW,
                        new Figure.Series(
                                "measured",
                                Figure.Style.LINE,
                                times,
                                breath.flow().map(flow -> -flow)),
                        new Figure.Series("cubic", Figure.Style.DASHED, late, breath.flowFit()),
                        new Figure.Series(
                                "dPA/dV′ negative between",
                                Figure.Style.POINTS,
                                ends.map(i -> late.get((int) i)),
                                ends.map(i -> breath.flowFit().get((int) i)))));
    }
}
