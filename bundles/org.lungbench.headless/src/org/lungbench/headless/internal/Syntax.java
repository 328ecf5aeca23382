package org.lungbench.headless.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.cli.Command;
import org.lungbench.cli.Option;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;

/** The operands and options of one command. */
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

    private final Contribution<Command> contribution;
    private final Command command;
    private final Map<String, Option> options = new LinkedHashMap<>();

    Syntax(Contribution<Command> contribution, Command command) {
        this.contribution = contribution;
        this.command = command;
        for (List<Option> some : List.of(command.options(), COMMON)) {
            for (Option option : some) {
                options.putIfAbsent(option.name(), option);
            }
        }
    }

    Arguments parse(List<String> arguments) throws UsageException {
        Optional<Arguments> plain = plain(arguments);
        return plain.isPresent() ? plain.get() : grammar().parse(arguments);
    }

    /**
     * Reads a line that is correct and has each option and value as a word of its own. Loading picocli takes a tenth of
     * a second, since its classes are too old for the JVM's archive, so it is left for every other line.
     */
    private Optional<Arguments> plain(List<String> arguments) {
        List<String> operands = new ArrayList<>();
        Map<String, List<String>> given = new HashMap<>();
        for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
            String word = words.next();
            Option option = options.get(word);
            if (option != null) {
                String value = option.label().isEmpty() ? "" : words.hasNext() ? words.next() : "-";
                if (value.startsWith("-")) {
                    return Optional.empty();
                }
                given.computeIfAbsent(word, name -> new ArrayList<>()).add(value);
            } else if (word.startsWith("-")) {
                return Optional.empty();
            } else {
                operands.add(word);
            }
        }
        return operands.size() >= command.operands().min()
                        && operands.size() <= command.operands().max()
                ? Optional.of(new Arguments(List.copyOf(operands), given))
                : Optional.empty();
    }

    Collection<Option> options() {
        return options.values();
    }

    private Grammar grammar() {
        return new Grammar(contribution, command, options.values());
    }

    String usage() {
        return grammar().usage();
    }
}
