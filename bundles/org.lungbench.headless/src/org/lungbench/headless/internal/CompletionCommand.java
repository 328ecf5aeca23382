package org.lungbench.headless.internal;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;

/** Prints a completion script for bash and zsh, made from the declarations of the commands that are installed. */
public final class CompletionCommand implements Command {
    /** Only such words enter the script, so that no plug-in's name can run as a command of the shell. */
    private static final Pattern PLAIN = Pattern.compile("[\\w.-]+");

    private static final String SCRIPT = """
        # Completes the commands of lungbench. 'lungbench completion' prints this script.
        if [ -n "${ZSH_VERSION:-}" ]; then autoload -U +X bashcompinit && bashcompinit; fi
        _lungbench() {
          local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=
          [ "$COMP_CWORD" -ne 2 ] || before=first
          case $word in -*) before=option ;; esac
          [ "$COMP_CWORD" -ne 1 ] || words='%s'
          [ "$COMP_CWORD" -eq 1 ] || case "${COMP_WORDS[1]} $before" in
        %s  esac
          # shellcheck disable=SC2207 # No word has a space in it.
          COMPREPLY=($(compgen -W "$words" -- "$word"))
        }
        complete -o default -F _lungbench lungbench
        """;

    @Override
    public Operands operands() {
        return Operands.NONE;
    }

    @Override
    public List<Option> options() {
        return List.of();
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return "\nTo use it, add this line to ~/.bashrc, or to ~/.zshrc after compinit:\n  eval \"$(lungbench"
                + " completion)\"\n";
    }

    @Override
    public void run(Invocation invocation) {
        StringBuilder cases = new StringBuilder();
        for (Contribution<Command> each : Command.POINT.usable()) {
            try {
                cases.append(each.<String>ask(command -> cases(each.id(), command)));
            } catch (LungbenchException e) {
                invocation.tell(e.finding());
            }
        }
        invocation.print(SCRIPT.formatted(words(Command.POINT.ids()) + " --help --version", cases));
    }

    private static String cases(String id, Command command) {
        Collection<Option> options = Syntax.options(command).values();
        StringBuilder cases = new StringBuilder(line(id, "first", command.choices("")))
                .append(line(
                        id,
                        "option",
                        Stream.concat(options.stream().map(Option::name), Stream.of("--help"))
                                .toList()));
        for (Option option : options) {
            boolean listed = option.label().matches("\\w+(\\|\\w+)+");
            cases.append(line(
                    id, option.name(), listed ? List.of(option.label().split("\\|")) : command.choices(option.name())));
        }
        return cases.toString();
    }

    private static String line(String command, String before, List<String> offered) {
        return offered.isEmpty() || !PLAIN.matcher(command + before).matches()
                ? ""
                : "    '" + command + " " + before + "') words='" + words(offered) + "' ;;\n";
    }

    private static String words(List<String> all) {
        return all.stream().filter(PLAIN.asMatchPredicate()).collect(Collectors.joining(" "));
    }
}
