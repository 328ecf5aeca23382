package org.lungbench.headless.internal.serve;

import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Figure;

/**
 * A command line that a script wants to be run.
 *
 * @param arguments each is a text, a number, or an object that holds signals
 * @param figures which of each result's figures to draw
 * @param signals whether to send the signals that a result has
 */
record Request(List<?> arguments, String figures, boolean signals) {
    private static final List<String> FIGURES = List.of("none", "main", "all");
    private static final List<String> KEYS = List.of("id", "arguments", "figures", "signals");

    static Request of(Map<String, @Nullable Object> object) throws UsageException {
        for (String key : object.keySet()) {
            if (!KEYS.contains(key)) {
                throw UsageException.unknown("key of a request", key, KEYS);
            }
        }
        if (!(object.get("arguments") instanceof List<?> arguments)
                || !arguments.stream()
                        .allMatch(each -> each instanceof String || each instanceof Number || each instanceof Map)) {
            throw new UsageException("a request needs 'arguments', a list of texts, numbers and signals");
        }
        String figures = String.valueOf(object.getOrDefault("figures", "none"));
        if (!FIGURES.contains(figures)) {
            throw UsageException.unknown("choice of figures", figures, FIGURES);
        }
        if (!(object.getOrDefault("signals", false) instanceof Boolean signals)) {
            throw new UsageException("'signals' must be true or false");
        }
        return new Request(arguments, figures, signals);
    }

    /** Chooses figures. The main ones are the first, which stands for the result, and those that explain no row. */
    List<Figure> among(List<Figure> all) {
        return all.stream()
                .filter(each -> figures.equals("all")
                        || figures.equals("main")
                                && (each == all.get(0) || each.row().isEmpty()))
                .toList();
    }
}
