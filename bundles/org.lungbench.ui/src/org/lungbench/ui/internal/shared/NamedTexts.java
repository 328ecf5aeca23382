package org.lungbench.ui.internal.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes names and values as one text and reads them back, for the states of documents and editors. */
public final class NamedTexts {
    private NamedTexts() {}

    /** Returns a line for each entry, in order. */
    public static String join(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(each -> URLEncoder.encode(each.getKey(), UTF_8) + "=" + URLEncoder.encode(each.getValue(), UTF_8))
                .collect(Collectors.joining("\n"));
    }

    /** Reads what {@link #join} wrote, and passes over any other line. */
    public static Map<String, String> split(String text) {
        Map<String, String> entries = new LinkedHashMap<>();
        text.lines()
                .filter(line -> line.matches("[^=]*=[^=]*") && !line.matches(".*%(?!\\p{XDigit}{2}).*"))
                .map(line -> line.split("=", 2))
                .forEach(pair -> entries.put(URLDecoder.decode(pair[0], UTF_8), URLDecoder.decode(pair[1], UTF_8)));
        return entries;
    }
}
