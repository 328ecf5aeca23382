package org.lungbench.spice.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lungbench.core.InputException;

/**
 * Reads the waveforms of V and I cards.
 *
 * @param step of the run, as a value of a circuit
 * @param stop the end of the run
 */
record Sources(String step, String stop) {
    /** Fills in the arguments that SPICE takes from {@code .tran} when they are absent or zero. */
    String waveform(Card card, Scope scope) throws InputException {
        List<String> kinds = List.of("sin", "sine", "pulse", "exp", "pwl");
        int at = card.key(3).equals("dc") ? 4 : 3;
        String level = "0";
        if (!kinds.contains(card.key(at))
                && !card.key(at).isEmpty()
                && !card.key(at + 1).equals("=")
                && !card.key(at).matches("ac|sffm|am|trnoise|trrandom")) {
            level = scope.value(card, card.words().get(at++));
        }
        if (at == card.words().size()) {
            return level;
        }
        if (!kinds.contains(card.key(at))
                || card.words().contains("=")
                || card.words().stream().anyMatch("ac"::equalsIgnoreCase)) {
            throw card.fault("a source may be DC, SIN, PULSE, EXP or PWL, and nothing else");
        }
        List<String> arguments = new ArrayList<>();
        for (String word : card.words().subList(at + 1, card.words().size())) {
            arguments.add(scope.value(card, word));
        }
        String kind = card.key(at).replace("sine", "sin").toUpperCase(Locale.ROOT);
        if (arguments.size() < 2) {
            throw card.fault(kind + " needs at least two values");
        }
        switch (kind) {
            case "SIN" -> fill(arguments, 2, "{1/" + Scope.bracketed(stop) + "}");
            case "PULSE" -> fill(arguments, 2, "0", step, step, stop);
            case "EXP" -> {
                fill(arguments, 2, "0", step);
                fill(arguments, 4, "{" + Scope.bracketed(arguments.get(2)) + "+" + Scope.bracketed(step) + "}", step);
            }
            default -> {}
        }
        return kind + "(" + String.join(" ", arguments) + ")";
    }

    private static void fill(List<String> arguments, int from, String... defaults) {
        for (int i = 0; i < defaults.length; i++) {
            if (from + i >= arguments.size()) {
                arguments.add(defaults[i]);
            } else if (arguments.get(from + i).equals("0.0")) {
                arguments.set(from + i, defaults[i]);
            }
        }
    }
}
