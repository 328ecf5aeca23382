package org.lungbench.simulation.commands.internal;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Model;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Valve;

/** A command whose one operand is a model. */
abstract class ModelCommand implements Command {

    static final Option PROTOCOL = new Option(
            "--protocol", "ID", "The protocol. Default: the file's own, or " + Protocol.POINT.defaultId() + ".");
    static final String MODEL_HELP = "A model's id, a .lung file or a SPICE .cir file.";

    @Override
    public Operands operands() {
        return new Operands("MODEL", 1, 1, MODEL_HELP);
    }

    @Override
    public List<String> choices(String option) {
        return switch (option) {
            case "" -> Model.POINT.ids();
            case "--protocol" -> Protocol.POINT.ids();
            case "--valves" -> Valve.POINT.ids();
            default -> List.of();
        };
    }

    static Lung lung(Invocation invocation, String model) throws LungbenchException {
        invocation.input(model);
        Lung lung = Lung.open(model);
        for (String included : lung.provenance().files().keySet()) {
            invocation.input(included);
        }
        return lung;
    }

    static Simulation simulation(Invocation invocation, String model) throws LungbenchException {
        return Simulation.of(
                lung(invocation, model), invocation.value(PROTOCOL.name()).orElse(""));
    }
}
