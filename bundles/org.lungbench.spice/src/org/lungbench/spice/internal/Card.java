package org.lungbench.spice.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
    private static final String SEPARATORS = " \t\u000b\f(),";
    private static final String SIGNS = "={}'";
    private static final Pattern EQUALS = Pattern.compile("\\s*=\\s*");
    private static final Pattern LAST_NAME = Pattern.compile("(?s)(.*?)[\\s,(]+([A-Za-z_][\\w.]*)");

    static Card of(Path file, int line, String text) throws InputException {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < text.length() && at >= 0) {
            at = SEPARATORS.indexOf(text.charAt(at)) >= 0 ? at + 1 : addWord(text, at, words);
        }
        Card card = new Card(file, line, text, words);
        if (words.isEmpty() || at < 0) {
            throw card.fault("its brackets or quotes do not match");
        }
        return card;
    }

    /** Adds the word that starts at an index, and returns its end, or -1 if a brace or a quote has no partner. */
    private static int addWord(String text, int from, List<String> words) {
        char first = text.charAt(from);
        if (first == '{' || first == '\'') {
            int close = text.indexOf(first == '{' ? '}' : first, from + 1);
            if (close < 0 || first == '{' && text.lastIndexOf('{', close) != from) {
                return -1;
            }
            words.add("{" + text.substring(from + 1, close) + "}");
            return close + 1;
        }
        int end = from + 1;
        while (first != '='
                && end < text.length()
                && SEPARATORS.indexOf(text.charAt(end)) < 0
                && SIGNS.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        words.add(text.substring(from, end));
        return first == '}' ? -1 : end;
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
        pairs.putAll(pairsInOrder());
        return pairs;
    }

    /** Returns those pairs in the order in which they are written. */
    Map<String, String> pairsInOrder() throws InputException {
        Map<String, String> pairs = new LinkedHashMap<>();
        // A value need not be in braces, and may then hold brackets and spaces.
        String[] pieces = text.indexOf('=') < 0 ? new String[0] : EQUALS.split(text, -1);
        for (int i = 1; i < pieces.length; i++) {
            Matcher before = LAST_NAME.matcher(pieces[i - 1]);
            Matcher after = LAST_NAME.matcher(pieces[i]);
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
