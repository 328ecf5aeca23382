package org.lungbench.headless.internal;

import java.util.Collection;
import java.util.HashMap;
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

/** The grammar of one command, with its help and its errors. This is the only class that knows picocli. */
final class Grammar {
    private final CommandLine parser;

    Grammar(Contribution<Command> contribution, Command command, Collection<Option> options) {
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
        for (Option option : options) {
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

    Syntax.Arguments parse(List<String> arguments) throws UsageException {
        try {
            ParseResult parsed = parser.parseArgs(arguments.toArray(String[]::new));
            Map<String, List<String>> options = new HashMap<>();
            parsed.matchedOptions()
                    .forEach(option -> options.put(option.longestName(), List.copyOf(option.originalStringValues())));
            return new Syntax.Arguments(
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
