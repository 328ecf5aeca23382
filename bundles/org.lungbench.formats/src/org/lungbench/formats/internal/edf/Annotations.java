package org.lungbench.formats.internal.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.reading.RawTable;

/** What the annotation signals of EDF+ say: the time of each record, and events. */
final class Annotations {
    private static final Pattern ONSET = Pattern.compile("[-+]\\d{1,12}(\\.\\d{0,30})?");
    private static final List<String> NOTES = List.of("device", "protocol", "calibration", "setting");
    private static final int LONGEST_NOTE = 4000;

    private final Map<String, String> notes = new LinkedHashMap<>();
    private long events;

    /** Reads the lists of one signal in one record, and returns the onset of the first in s, or NaN. */
    double read(byte[] record, int from, int length) {
        double first = Double.NaN;
        int end = from + length;
        while (end > from && record[end - 1] == 0) {
            end--;
        }
        String[] lists = new String(record, from, end - from, UTF_8).split("\0");
        for (int k = 0; k < lists.length; k++) {
            String[] parts = lists[k].split("\u0014", -1);
            String onset = parts[0].split("\u0015", -1)[0];
            if (k == 0 && ONSET.matcher(onset).matches()) {
                first = Double.parseDouble(onset);
            }
            Stream.of(parts).skip(1).filter(text -> !text.isEmpty()).forEach(this::add);
        }
        return first;
    }

    private void add(String text) {
        String[] pair = text.split(": ", 2);
        if (pair.length == 2 && NOTES.contains(pair[0])) {
            notes.merge(pair[0], pair[1], (known, more) -> known.length() > LONGEST_NOTE ? known : known + "; " + more);
        } else {
            events++;
        }
    }

    RawTable describe(RawTable table) {
        RawTable noted = events == 0 ? table : table.withNote("annotations", String.valueOf(events));
        for (Map.Entry<String, String> note : notes.entrySet()) {
            noted = noted.withNote(note.getKey(), note.getValue());
        }
        return noted;
    }
}
