package org.lungbench.headless.internal;

import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.ProvenanceCollector;

/** Runs one command line, and turns whatever happens into messages and an exit status. */
public final class Shell {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    private final Terminal terminal;

    public Shell(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Returns the exit status. */
    public int run(List<String> all) {
        boolean debug = all.contains("--debug");
        List<String> arguments = all.stream().dropWhile("--debug"::equals).toList();
        String name = arguments.isEmpty() ? "" : arguments.get(0);
        try {
            int status = dispatch(name, arguments.stream().skip(1).toList(), debug);
            if (terminal.out().checkError()) {
                throw new LungbenchException("standard output could not be written");
            }
            return status;
        } catch (UsageException e) {
            terminal.error(e.getMessage(), e, debug);
            terminal.tell("Try 'lungbench " + (Command.POINT.ids().contains(name) ? name + " " : "") + "--help'.");
            return WRONG_USAGE;
        } catch (LungbenchException e) {
            terminal.error(e.getMessage(), e, debug);
        } catch (OutOfMemoryError e) {
            terminal.error(LungbenchException.outOfMemory(e).getMessage(), e, debug);
        } catch (RuntimeException e) {
            terminal.error("internal error: " + e + "; --debug shows where", e, debug);
        }
        return FAILED;
    }

    private int dispatch(String name, List<String> arguments, boolean debug) throws LungbenchException {
        switch (name) {
            case "" -> throw new UsageException("name a command: " + String.join(", ", Command.POINT.ids()));
            case "--version" -> terminal.print(Release.title() + "\n");
            case "--help", "-h", "help" -> {
                if (!arguments.isEmpty()) {
                    return dispatch(arguments.get(0), List.of("--help"), debug);
                }
                terminal.print(Help.overview());
            }
            default -> {
                Contribution<Command> contribution = Command.POINT.get(name);
                try (ProvenanceCollector used = ProvenanceCollector.open()) {
                    return contribution.call(command -> execute(contribution, command, arguments, debug, used));
                }
            }
        }
        return 0;
    }

    private int execute(
            Contribution<Command> contribution,
            Command command,
            List<String> arguments,
            boolean debug,
            ProvenanceCollector used)
            throws LungbenchException {
        Syntax syntax = new Syntax(contribution, command);
        Run run = new Run(syntax.parse(arguments), command.options(), terminal, debug, used);
        if (run.has("--help")) {
            terminal.print(syntax.usage() + command.moreHelp(run));
            return 0;
        }
        run.prepareOutput(command.ownFormats());
        command.run(run);
        return run.finish() ? 0 : FAILED;
    }
}
