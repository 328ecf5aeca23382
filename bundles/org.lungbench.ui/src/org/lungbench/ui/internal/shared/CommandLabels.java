package org.lungbench.ui.internal.shared;

import java.util.Optional;
import org.lungbench.cli.Command;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Labels;
import org.lungbench.core.result.Result;

/** Gives a result that the window has computed the labels of the command that computes the same. */
public final class CommandLabels {
    private CommandLabels() {}

    public static Result on(Result result) throws LungbenchException {
        Optional<Contribution<Command>> command = Command.POINT.find(result.method());
        return command.isPresent() ? result.with(new Labels(command.get())) : result;
    }
}
