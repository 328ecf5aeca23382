package org.lungbench.headless.internal.serve;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;

/**
 * A command line that a script wants to be run.
 *
 * @param arguments each is a text, a number, or an object that holds signals
 * @param figures which of each result's figures to draw
 * @param signals whether to send the signals that a result has
 */
record Request(List<?> arguments, Figures figures, boolean signals) {
    /** A choice among the figures of a result. */
    enum Figures {
        NONE,
        /** The first, which best stands for the result, and the others that do not explain a single row. */
        MAIN,
        ALL;

        List<Figure> of(Result result) {
            List<Figure> all = result.figures();
            return IntStream.range(0, this == NONE ? 0 : all.size())
                    .filter(k -> this == ALL || k == 0 || all.get(k).row().isEmpty())
                    .mapToObj(all::get)
                    .toList();
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final List<String> KEYS = List.of("id", "arguments", "figures", "signals");

    static Request of(Map<String, Object> object) throws UsageException {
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
        String word = String.valueOf(object.getOrDefault("figures", Figures.NONE));
        Figures figures = Stream.of(Figures.values())
                .filter(each -> each.toString().equals(word))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown(
                        "choice of figures",
                        word,
                        Stream.of(Figures.values()).map(Figures::toString).toList()));
        if (!(object.getOrDefault("signals", false) instanceof Boolean signals)) {
            throw new UsageException("'signals' must be true or false");
        }
        return new Request(arguments, figures, signals);
    }
}
