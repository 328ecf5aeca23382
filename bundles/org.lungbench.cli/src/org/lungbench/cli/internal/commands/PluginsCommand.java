package org.lungbench.cli.internal.commands;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.cli.Plugins;

/** Lists every contribution, and whether it can be used. */
public final class PluginsCommand implements Command {

    @Override
    public Operands operands() {
        return Operands.NONE;
    }

    @Override
    public List<Option> options() {
        return List.of();
    }

    @Override
    public void run(Invocation invocation) {
        invocation.report(Plugins.list());
    }
}
