package org.lungbench.headless.internal;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;

/** Runs one command line at the terminal, and turns whatever happens into messages and an exit status. */
public final class Shell {
    private final Terminal terminal;

    public Shell(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Returns the exit status. */
    public int run(List<String> line) {
        boolean debug = line.contains("--debug");
        try {
            int status = Commands.run(line, new TerminalCaller(terminal, debug));
            terminal.clearProgress();
            if (terminal.out().checkError()) {
                throw new LungbenchException("standard output could not be written");
            }
            return status;
        } catch (UsageException e) {
            String name = Commands.name(line);
            terminal.error(e.getMessage(), e, debug);
            terminal.tell("Try 'lungbench " + (Command.POINT.ids().contains(name) ? name + " " : "") + "--help'.");
            return Commands.WRONG_USAGE;
        } catch (LungbenchException e) {
            terminal.error(e.getMessage(), e, debug);
        } catch (OutOfMemoryError e) {
            terminal.error(LungbenchException.outOfMemory(e).getMessage(), e, debug);
        } catch (RuntimeException e) {
            terminal.error("internal error: " + e + "; --debug shows where", e, debug);
        }
        return Commands.FAILED;
    }
}
