package org.lungbench.ui.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.simulation.Experiment;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.ui.internal.desk.CommandText;
import org.lungbench.ui.internal.desk.Draft;

/** A run of the shared model, as the Model view plots it. */
record Preview(Plot plot, List<String> warnings, CommandText command) {
    private static final Unit CONDUCTANCE = Unit.of("L/(Pa·s)");

    static Preview of(Draft draft, Progress progress) throws LungbenchException {
        Simulation simulation = draft.simulation();
        Recording recording = simulation.run(progress);
        List<Figure.Panel> panels = new ArrayList<>();
        recording
                .channels()
                .forEach(channel -> panels.add(new Figure.Panel(
                        channel.name(),
                        channel.unit(),
                        new Figure.Series(channel.name(), Figure.Style.LINE, recording.times(), channel.signal()))));
        Experiment experiment = simulation.experiment();
        for (Network.Part part : experiment.network().parts()) {
            if (part.branch() instanceof Branch.Governed governed && governed.law() instanceof TimedResistance valve) {
                Signal conductance = Signal.generate(
                        recording.size(), i -> 1 / valve.at(experiment.discarded() + i / recording.rate()));
                panels.add(new Figure.Panel(
                        "valve",
                        CONDUCTANCE,
                        new Figure.Series("conductance", Figure.Style.LINE, recording.times(), conductance)));
            }
        }
        Figure figure = new Figure(
                "Simulated: " + simulation.protocol(), new Field("time", Unit.TIME), panels, OptionalInt.empty());

        CommandText command = CommandText.of("simulate", draft.source(), "--protocol", simulation.protocol())
                .setting(draft.changes())
                .setting(draft.protocolChanges());
        return new Preview(Plot.of(figure), recording.warnings(), draft.naming(command));
    }
}
