package org.lungbench.headless.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lungbench.cli.Command;
import org.lungbench.cli.Option;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The operands, options and actions of one command. This is the only class that knows picocli. */
final class Syntax {
    private static final List<Option> COMMON = List.of(
            new Option("--units", "kPa|cmH2O|hPa|Pa", "The unit of pressure in tables and figures. Default: kPa."),
            new Option("--json", "", "Print JSON, in Pa, L and s, in place of tables."),
            new Option("--out", "FILE", "Write a file, in the format that its extension names."),
            new Option("--debug", "", "Show stack traces."));

    static {
        // Every value stays a text, and picocli would load the classes of dates and databases to convert to them.
        System.setProperty("picocli.converters.excludes", "java.*");
    }

    /**
     * What was typed.
     *
     * @param command the command, or the action that was named
     * @param operands the arguments that are not options
     * @param options the values of each option that was given, in order
     * @param usage the first part of the command's help, if that was asked for
     */
    record Arguments(Command command, List<String> operands, Map<String, List<String>> options, String usage) {}

    private Syntax() {}

    /** Returns a command's options and the common ones, by name. Its own takes the place of an import option. */
    static Map<String, Option> options(Command command) {
        Map<String, Option> options = new LinkedHashMap<>();
        command.options()
                .forEach(option -> options.merge(
                        option.name(), option, (one, other) -> Option.IMPORT.contains(one) ? other : one));
        COMMON.forEach(option -> options.putIfAbsent(option.name(), option));
        return options;
    }

    static Arguments parse(Contribution<Command> contribution, Command command, List<String> words)
            throws UsageException {
        List<Command.Action> actions = command.actions();
        String name = "lungbench " + contribution.id();
        CommandSpec spec = spec(name, contribution.name(), command);
        for (Command.Action action : actions) {
            spec.addSubcommand(action.name(), spec(name + " " + action.name(), action.help(), action));
        }
        CommandLine parser = new CommandLine(spec)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false);
        try {
            return arguments(parser.parseArgs(words.toArray(String[]::new)));
        } catch (ParameterException e) {
            if (!actions.isEmpty()
                    && e.getCommandLine() == parser
                    && e instanceof UnmatchedArgumentException unmatched
                    && !unmatched.isUnknownOption()) {
                throw UsageException.unknown(
                        "action",
                        unmatched.getUnmatched().get(0),
                        parser.getSubcommands().keySet());
            }
            String message = String.valueOf(e.getMessage());
            throw new UsageException(Character.toLowerCase(message.charAt(0)) + message.substring(1));
        }
    }

    private static Arguments arguments(ParseResult first) throws UsageException {
        ParseResult last = first.hasSubcommand() ? first.subcommand() : first;
        CommandSpec spec = last.commandSpec();
        Map<String, List<String>> options = new HashMap<>();
        for (ParseResult part : last == first ? List.of(first) : List.of(first, last)) {
            for (OptionSpec option : part.matchedOptionsSet()) {
                if (spec.findOption(option.longestName()) == null) {
                    throw new UsageException("unknown option: '" + option.longestName() + "'");
                }
                options.computeIfAbsent(option.longestName(), name -> new ArrayList<>())
                        .addAll(option.originalStringValues());
            }
        }
        Command named = (Command) spec.userObject();
        List<String> operands = last.matchedPositionals().isEmpty()
                ? List.of()
                : List.copyOf(last.matchedPositionals().get(0).originalStringValues());
        boolean help = options.containsKey("--help");
        if (!help && operands.size() < named.operands().min()) {
            throw new UsageException("the form is: " + spec.usageMessage().customSynopsis()[0]);
        }
        String usage = help ? spec.commandLine().setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF) : "";
        return new Arguments(named, operands, options, usage);
    }

    private static CommandSpec spec(String words, String help, Command command) {
        Command.Operands operands = command.operands();
        CommandSpec spec = CommandSpec.wrapWithoutInspection(command);
        spec.usageMessage()
                .customSynopsis(
                        literal(words + " [OPTIONS] " + operands.label()).strip())
                .description(literal(help + "."), "")
                .commandListHeading("%nActions, each of which has its own --help:%n")
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(28);
        if (operands.max() > 0 && command.actions().isEmpty()) {
            boolean any = operands.max() == Integer.MAX_VALUE;
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel(operands.label())
                    .hideParamSyntax(true)
                    .arity(any ? "0..*" : "0..1")
                    .index(any ? "0..*" : "0.." + (operands.max() - 1))
                    .type(String[].class)
                    .description(literal(operands.help()))
                    .build());
        }
        for (Option option : options(command).values()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.name()).description(literal(option.help()));
            spec.addOption((option.label().isEmpty()
                            ? builder.type(boolean.class).arity("0")
                            : builder.type(String[].class).arity("1").paramLabel(option.label()))
                    .build());
        }
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    private static String literal(String text) {
        return text.replace("%", "%%");
    }
}
