package org.lungbench.cli;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * A command of {@code lungbench}. Contributed to {@code org.lungbench.cli.commands}.
 *
 * <p>The platform parses the arguments, prints help, adds {@code --json}, {@code --out}, {@code --units} and
 * {@code --debug}, presents the results and sets the exit status.
 *
 * @since 1.0
 */
public interface Command {
    /** The extension point. */
    ExtensionPoint<Command> POINT = new ExtensionPoint<>("org.lungbench.cli.commands", "command", Command.class);

    /**
     * The arguments that are not options.
     *
     * @param label stands for them in help, such as {@code FILE}
     * @param min the fewest
     * @param max the most
     * @param help one line
     */
    record Operands(String label, int min, int max, String help) {
        /** No operands. */
        public static final Operands NONE = new Operands("", 0, 0, "");
    }

    /**
     * One of the things that a command does, such as {@code run} in {@code lungbench study run}.
     *
     * @param name the word after the command's
     * @param help one line
     * @param options those of the command's options that it takes
     * @param body does the work
     * @since 1.2
     */
    record Action(String name, String help, Operands operands, List<Option> options, Body body) implements Command {
        /** The work of an action. */
        @FunctionalInterface
        public interface Body {
            /** Does what {@link Command#run} does. */
            void run(Invocation invocation) throws LungbenchException;
        }

        @Override
        public void run(Invocation invocation) throws LungbenchException {
            body.run(invocation);
        }
    }

    /**
     * Declares the command's actions, if it has several. {@link #run} is then called only if the user names none.
     * {@link #ownFormats} and {@link #moreHelp} serve every action.
     *
     * @since 1.2
     */
    default List<Action> actions() {
        return List.of();
    }

    /** Declares the arguments that are not options. */
    Operands operands();

    /** Declares the command's own options. */
    List<Option> options();

    /**
     * Lists the extensions, without dots, for which the command writes {@code --out} itself, and not a result writer.
     */
    default List<String> ownFormats() {
        return List.of();
    }

    /**
     * Does the work, and hands each result to the invocation.
     *
     * @throws UsageException for exit status 2
     * @throws LungbenchException for exit status 1
     */
    void run(Invocation invocation) throws LungbenchException;

    /**
     * Returns what {@code --help} prints below the options, which may depend on the other arguments.
     *
     * @throws LungbenchException if those arguments are wrong
     */
    default String moreHelp(Invocation invocation) throws LungbenchException {
        return "";
    }

    /**
     * Lists the words that the shell may offer for an option, or for the first operand if the option is "". Without
     * any, it offers files.
     *
     * @since 1.1
     */
    default List<String> choices(String option) {
        return List.of();
    }
}
