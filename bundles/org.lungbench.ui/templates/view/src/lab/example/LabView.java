package lab.example;

import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;

/** A view that plots the active recording's pressure against its flow. */
public final class LabView implements View {
    @Override
    public void create(Composite parent, Workbench workbench) {
        PlotView view = new PlotView(parent);
        Workbench.Task task = workbench.task(view);
        workbench.watch(view, () -> {
            view.clear();
            task.drop();
            // The work runs in the background, and only its result touches the widgets.
            workbench
                    .recording()
                    .ifPresent(recording -> task.start(
                            "Drawing",
                            progress -> plot(recording),
                            plot -> view.show(plot, workbench.pressureUnit()),
                            view::setToolTipText));
        });
    }

    private static Plot plot(Recording recording) throws LungbenchException {
        return Plot.of(new Figure(
                "Pressure against flow",
                new Field("flow", Unit.FLOW),
                new Figure.Panel(
                        "pressure",
                        Unit.PRESSURE,
                        new Figure.Series("loop", Figure.Style.LINE, recording.flow(), recording.pressure()))));
    }
}
