package org.lungbench.simulation.ui.internal;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.simulation.Experiment;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Network;
import org.lungbench.simulation.network.TimedResistance;
import org.lungbench.ui.internal.shared.Panels;
import org.lungbench.ui.widgets.CommandText;

/** A run of a model, as its editor plots and exports it. */
record Preview(Recording recording, Plot plot, CommandText command) {
    private static final Unit CONDUCTANCE = Unit.of("L/(Pa·s)");

    static Preview of(Draft draft, Progress progress) throws LungbenchException {
        Simulation simulation = draft.simulation();
        Result.Builder inside = Result.builder();
        Recording recording = simulation.run(progress, inside);
        List<Figure.Panel> panels = new ArrayList<>();
        recording.channels().forEach(channel -> panels.add(Panels.of(recording, channel)));
        inside.build("simulate", recording.provenance()).figures().stream()
                .filter(each -> each.x().name().equals("time"))
                .forEach(each -> panels.addAll(each.panels()));
        Experiment experiment = simulation.experiment();
        for (Network.Part part : experiment.network().parts()) {
            if (part.branch() instanceof Branch.Governed governed && governed.law() instanceof TimedResistance valve) {
                Signal conductance = Signal.generate(
                        recording.size(), i -> 1 / valve.at(experiment.discarded() + i / recording.rate()));
                panels.add(Panels.of("valve", CONDUCTANCE, recording.times(), conductance));
            }
        }
        Figure figure = Panels.figure("Simulated: " + simulation.protocol(), panels.stream());

        CommandText command = CommandText.of("simulate", draft.source(), "--protocol", simulation.protocol())
                .setting(draft.changes())
                .setting(draft.protocolChanges());
        return new Preview(recording, Plot.of(figure), draft.naming(command));
    }

    /** Returns the signals as a result with a row for each sample, which every writer of results can export. */
    Result table() {
        Result.Builder table = Result.builder();
        recording.findings().forEach(table::add);
        for (int i = 0; i < recording.size(); i++) {
            Row.Builder row = Row.builder().number("time", Unit.TIME, recording.time(i));
            for (Channel channel : recording.channels()) {
                row.number(channel.name(), channel.unit(), channel.signal().get(i));
            }
            table.row(row);
        }
        return table.figure(plot.figure()).build("simulate", recording.provenance());
    }
}
