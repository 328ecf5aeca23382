package org.lungbench.spice.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;

/**
 * One statement of a netlist, with its continuation lines joined.
 *
 * @param file where it stands
 * @param line its first line, counted from 1
 * @param text as it is written, without comments
 * @param words its parts: brackets and commas separate, "=" is a word, and an expression is one word in braces
 */
record Card(Path file, int line, String text, List<String> words) {
    private static final Pattern WORD = Pattern.compile("\\{[^{}]*+\\}|'[^']*+'|=|[^\\s(),={}']++|[{}']");

    static Card of(Path file, int line, String text) throws InputException {
        List<String> words = WORD.matcher(text)
                .results()
                .map(found -> found.group().replaceAll("^'(.*)'$", "{$1}"))
                .toList();
        Card card = new Card(file, line, text, words);
        if (words.isEmpty() || words.stream().anyMatch(word -> word.matches("[{}']"))) {
            throw card.fault("its brackets or quotes do not match");
        }
        return card;
    }

    InputException fault(String cause) {
        return new InputException(file, line, cause);
    }

    /** Returns a word in lower case, or "" past the end. */
    String key(int index) {
        return index < words.size() ? words.get(index).toLowerCase(Locale.ROOT) : "";
    }

    /** Returns the index of the first NAME=VALUE pair, or the number of words. */
    int firstPair() {
        int sign = words.indexOf("=");
        int first = sign < 0 ? words.size() : Math.max(1, sign - 1);
        return key(first - 1).equals("params:") ? first - 1 : first;
    }

    /** Returns the NAME=VALUE pairs that end the card, with names as written, in a map that ignores their case. */
    Map<String, String> pairs() throws InputException {
        Map<String, String> pairs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        // A value need not be in braces, and may then hold brackets and spaces.
        String[] pieces = text.split("\\s*=\\s*", -1);
        Pattern lastName = Pattern.compile("(?s)(.*?)[\\s,(]+([A-Za-z_][\\w.]*)");
        for (int i = 1; i < pieces.length; i++) {
            Matcher before = lastName.matcher(pieces[i - 1]);
            Matcher after = lastName.matcher(pieces[i]);
            boolean last = i == pieces.length - 1;
            if (!before.matches() || !last && !after.matches()) {
                throw fault("NAME=VALUE was expected");
            }
            String value = (last ? pieces[i] : after.group(1)).strip();
            if (value.chars().filter(c -> c == ')').count()
                    > value.chars().filter(c -> c == '(').count()) {
                value = value.replaceFirst("\\s*\\)$", "");
            }
            if (value.isEmpty()) {
                throw fault("missing value after " + before.group(2) + "=");
            }
            pairs.put(before.group(2), value.replaceAll("^[{']|['}]$", ""));
        }
        return pairs;
    }
}
