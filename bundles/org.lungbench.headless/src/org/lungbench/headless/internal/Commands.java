package org.lungbench.headless.internal;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.ResultWriter;

/** Finds the command that a command line names, and runs it for a caller. */
public final class Commands {
    /** The exit status if some input failed or gave no result. */
    public static final int FAILED = 1;

    /** The exit status for a wrong command, option or setting. */
    public static final int WRONG_USAGE = 2;

    private Commands() {}

    /** Returns the first argument, other than {@code --debug}, or "" if there is none. */
    public static String name(List<String> line) {
        return line.stream().dropWhile("--debug"::equals).findFirst().orElse("");
    }

    /** Returns the exit status, unless the command fails as a whole. */
    public static int run(List<String> line, Caller caller) throws LungbenchException {
        String name = name(line);
        List<String> arguments =
                line.stream().dropWhile("--debug"::equals).skip(1).toList();
        switch (name) {
            case "" -> throw new UsageException("name a command: " + String.join(", ", Command.POINT.ids()));
            case "--version" -> caller.print(Release.title() + "\n");
            case "--help", "-h", "help" -> {
                if (!arguments.isEmpty()) {
                    return run(List.of(arguments.get(0), "--help"), caller);
                }
                caller.print("Usage: lungbench COMMAND [ARGUMENTS]\n" + Release.name()
                        + ": respiratory mechanics for research. Not a medical device.\n"
                        + TextTable.of(Command.POINT).under("Commands")
                        + "\n'lungbench COMMAND --help' shows a command's options;"
                        + " 'lungbench --version' the version.\n");
            }
            default -> {
                Contribution<Command> contribution = Command.POINT.get(name);
                try (ProvenanceCollector used = ProvenanceCollector.openApart()) {
                    return contribution.call(command -> {
                        Syntax.Arguments parsed = Syntax.parse(contribution, command, arguments);
                        return new Run(contribution, parsed, caller, used).execute(command);
                    });
                }
            }
        }
        return 0;
    }

    /** Writes a report as {@code --json} prints it. */
    public static void writeJson(Report report, OutputStream out) throws LungbenchException {
        ResultWriter.forFile(Path.of(".json")).callOn(Path.of("standard output"), writer -> {
            writer.write(report, out);
            return true;
        });
    }
}
