package org.lungbench.manager.internal.kinds;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;

/** The kit for commands. */
public final class CommandKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return Command.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check("declares its arguments soundly", (id, given) -> check(id)));
    }

    private static void check(String id) throws LungbenchException {
        Command command = Command.POINT.get(id).instance();
        PluginKind.require(
                command.operands().min() <= command.operands().max(), "it needs more operands than it takes");
        PluginKind.require(
                command.options().stream().allMatch(each -> each.name().startsWith("-")),
                "the name of an option lacks its dashes");
    }
}
