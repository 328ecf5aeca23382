package org.lungbench.cli.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

/** The grammar of one command. This is the only class that knows picocli. */
final class Syntax {
    private static final List<Option> COMMON = List.of(
            new Option("--units", "kPa|cmH2O|hPa|Pa", "The unit of pressure in tables and figures. Default: kPa."),
            new Option("--json", "", "Print JSON, in Pa, L and s, in place of tables."),
            new Option("--out", "FILE", "Write a file, in the format that its extension names."),
            new Option("--debug", "", "Show stack traces."));

    /**
     * What was typed.
     *
     * @param operands the arguments that are not options
     * @param options the values of each option that was given, in order
     */
    record Arguments(List<String> operands, Map<String, List<String>> options) {}

    private final CommandLine parser;

    Syntax(Contribution<Command> contribution, Command command) {
        CommandSpec spec = CommandSpec.create().name("lungbench " + contribution.id());
        spec.usageMessage()
                .description(literal(contribution.name() + "."), "")
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(28);
        Command.Operands operands = command.operands();
        if (operands.max() > 0) {
            String arity = operands.min() + ".." + (operands.max() == Integer.MAX_VALUE ? "*" : operands.max());
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel(operands.label())
                    .hideParamSyntax(true)
                    .arity(arity)
                    .required(operands.min() > 0)
                    .index(operands.max() == Integer.MAX_VALUE ? "0..*" : "0.." + (operands.max() - 1))
                    .type(String[].class)
                    .description(literal(operands.help()))
                    .build());
        }
        Map<String, Option> options = new LinkedHashMap<>();
        Stream.concat(command.options().stream(), COMMON.stream())
                .forEach(option -> options.putIfAbsent(option.name(), option));
        for (Option option : options.values()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.name()).description(literal(option.help()));
            spec.addOption((option.label().isEmpty()
                            ? builder.type(boolean.class).arity("0")
                            : builder.type(String[].class).arity("1").paramLabel(option.label()))
                    .build());
        }
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        parser = new CommandLine(spec)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false);
    }

    private static String literal(String text) {
        return text.replace("%", "%%");
    }

    Arguments parse(List<String> arguments) throws UsageException {
        try {
            ParseResult parsed = parser.parseArgs(arguments.toArray(String[]::new));
            Map<String, List<String>> options = new HashMap<>();
            parsed.matchedOptions()
                    .forEach(option -> options.put(option.longestName(), List.copyOf(option.originalStringValues())));
            return new Arguments(
                    parsed.matchedPositionals().stream()
                            .distinct()
                            .flatMap(each -> each.originalStringValues().stream())
                            .toList(),
                    options);
        } catch (ParameterException e) {
            String message = String.valueOf(e.getMessage());
            throw new UsageException(Character.toLowerCase(message.charAt(0)) + message.substring(1));
        }
    }

    String usage() {
        return parser.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
