package org.lungbench.headless.internal;

import java.util.Optional;
import java.util.function.Function;
import org.lungbench.cli.Command;
import org.lungbench.cli.Option;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;

/**
 * Words a remedy as it is typed on the command line.
 *
 * @param command the id of the command that is running. A remedy for which it has no option stays in plain words
 */
public record Terms(String command) implements Function<Remedy, String> {
    /** What a shell takes as one word without quotes. */
    private static final String PLAIN = "[\\w@%+=:,./-]+";

    @Override
    public String apply(Remedy remedy) {
        if (remedy.kind() == Remedy.Kind.COMMAND) {
            return "lungbench " + remedy.name();
        }
        String value = remedy.value();
        if (remedy.kind() == Remedy.Kind.IMPORT
                && remedy.name().equals("invert_flow")
                && label("--invert-flow").isPresent()) {
            return value.isEmpty()
                    ? "--invert-flow or --no-invert-flow"
                    : Boolean.parseBoolean(value) ? "--invert-flow" : "--no-invert-flow";
        }
        boolean setting = remedy.kind() == Remedy.Kind.SETTING;
        String option = setting ? Option.SET.name() : "--" + remedy.name().replace('_', '-');
        String typed = setting ? remedy.name() + "=" + (value.isEmpty() ? "VALUE" : value) : value;
        return label(option)
                .map(label -> label.isEmpty() ? option : option + " " + (typed.isEmpty() ? label : quoted(typed)))
                .orElseGet(remedy::inPlainWords);
    }

    /** Returns what stands for the value of an option, if the command has that option. */
    private Optional<String> label(String option) {
        try {
            return Command.POINT
                    .get(command)
                    .<Optional<String>>ask(
                            each -> Optional.ofNullable(Syntax.options(each).get(option))
                                    .map(Option::label));
        } catch (LungbenchException e) {
            Log.passedOver(Terms.class, "The options of a command are not known", e);
            return Optional.empty();
        }
    }

    private static String quoted(String word) {
        return word.matches(PLAIN) ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Words a finding as a message, after "warning:" or "note:". */
    public String line(Finding finding) {
        return (finding.needsAttention() ? "warning: " : "note: ") + finding.message(this);
    }
}
