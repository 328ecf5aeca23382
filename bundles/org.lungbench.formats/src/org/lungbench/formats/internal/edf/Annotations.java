package org.lungbench.formats.internal.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.recording.Event;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.formats.internal.FileBytes;

/** What the annotation signals of EDF+ say: the time of each record, and events. */
final class Annotations {
    private static final Pattern ONSET = Pattern.compile("[-+]\\d{1,12}(\\.\\d{0,30})?");
    private static final Pattern DURATION = Pattern.compile("\\d{1,12}(\\.\\d{0,30})?");
    private static final List<String> NOTES =
            List.of("contribution", "bundle", "device", "protocol", "calibration", "setting");
    /** In another program's file, these are a person's comments. */
    private static final List<String> OWN_NOTES = List.of("session", "subject", "condition", "sha256");
    /** An alarm of the station that says, in brackets, what it means for the data. */
    private static final Pattern ALARM = Pattern.compile("alarm (\\w+) \\(([^)]*)\\): .*");

    private static final int LONGEST_NOTE = 4000;
    private static final int MOST_EVENTS = 500_000;
    private static final int BYTES_AT_ONCE = 1 << 20;

    private final Path file;
    private final EdfHeader header;
    private final List<EdfHeader.Track> texts;
    private final Map<String, String> notes = new LinkedHashMap<>();
    private final List<Event> events = new ArrayList<>();

    /** The time of each record that does not follow straight on the one before, in s after the header's start. */
    private final NavigableMap<Long, Double> runs = new TreeMap<>(Map.of(0L, 0.0));

    private final boolean ours;
    private long count;

    Annotations(Path file, EdfHeader header, boolean ours) {
        this.ours = ours;
        this.file = file;
        this.header = header;
        texts = header.tracks().stream().filter(EdfHeader.Track::isAnnotations).toList();
    }

    /** Reads the annotations of some records, which must come in order. */
    void read(long from, long to, Progress progress) throws InputException {
        if (texts.isEmpty() && header.discontinuous()) {
            place(0, Double.NaN);
        }
        int together = Math.max(1, BYTES_AT_ONCE / header.recordBytes());
        for (long first = from; first < to && !texts.isEmpty(); first += together) {
            progress.report((double) first / to);
            int records = (int) Math.min(together, to - first);
            byte[] bytes = new FileBytes(file)
                    .read(header.bytes() + first * header.recordBytes(), records * header.recordBytes())
                    .array();
            for (int r = 0; r < records; r++) {
                for (EdfHeader.Track track : texts) {
                    double onset = read(bytes, r * header.recordBytes() + track.at(), header.width() * track.samples());
                    if (track == texts.get(0)) {
                        place(first + r, onset);
                    }
                }
            }
        }
    }

    private void place(long record, double onset) throws InputException {
        if (record == 0 && !Double.isNaN(onset)) {
            runs.put(record, onset);
        } else if (header.discontinuous()) {
            double late = onset - (runs.lastEntry().getValue() + (record - runs.lastKey()) * header.duration());
            double sample = header.duration() / header.fastest();
            if (!(late > -sample / 2)) {
                String fault = Double.isNaN(onset)
                        ? "it states no time, which a discontinuous file needs"
                        : "it begins before the one before has ended";
                throw new InputException(file, "data record " + (record + 1) + ": " + fault);
            }
            if (late >= sample / 2) {
                runs.put(record, onset);
            }
        }
    }

    /** Reads the lists of one signal in one record, and returns the onset of the first in s, or NaN. */
    private double read(byte[] record, int from, int length) {
        double first = Double.NaN;
        int end = from + length;
        while (end > from && record[end - 1] == 0) {
            end--;
        }
        String[] lists = new String(record, from, end - from, UTF_8).split("\0");
        for (int k = 0; k < lists.length; k++) {
            String[] parts = lists[k].split("\u0014", -1);
            String[] times = parts[0].split("\u0015", -1);
            double onset = ONSET.matcher(times[0]).matches() ? Double.parseDouble(times[0]) : Double.NaN;
            first = k == 0 ? onset : first;
            double duration =
                    times.length > 1 && DURATION.matcher(times[1]).matches() ? Double.parseDouble(times[1]) : 0;
            for (int i = 1; i < parts.length; i++) {
                if (!parts[i].isEmpty()) {
                    add(new Event(onset, duration, parts[i]));
                }
            }
        }
        return first;
    }

    private void add(Event event) {
        String[] pair = event.text().split(": ", 2);
        if (pair.length == 2 && (NOTES.contains(pair[0]) || ours && OWN_NOTES.contains(pair[0]))) {
            notes.merge(pair[0], pair[1], (known, more) -> known.length() > LONGEST_NOTE ? known : known + "; " + more);
        } else if (count++ < MOST_EVENTS && !Double.isNaN(event.time())) {
            events.add(event);
        }
    }

    NavigableMap<Long, Double> runs() {
        return runs;
    }

    /** Adds the notes, and the events on a clock that starts with the first record. */
    RawTable describe(RawTable table) {
        RawTable noted = table.withEvents(
                events.stream().map(event -> event.shifted(-runs.get(0L))).toList());
        noted = count == 0 ? noted : noted.withNote("annotations", String.valueOf(count));
        for (Map.Entry<String, String> note : notes.entrySet()) {
            noted = noted.withNote(note.getKey(), note.getValue());
        }
        if (ours) {
            Map<String, Finding> alarms = new LinkedHashMap<>();
            noted.events().forEach(event -> alarm(event).ifPresent(each -> alarms.putIfAbsent(each.text(), each)));
            noted = noted.withFindings(List.copyOf(alarms.values()));
        }
        String text = "Left out " + Numbers.count(count - events.size(), "annotation")
                + " without a time, or beyond the limit of " + MOST_EVENTS + ".";
        return count > events.size() ? noted.with(Finding.warning(Cause.FILE, text)) : noted;
    }

    private static Optional<Finding> alarm(Event event) {
        Matcher alarm = ALARM.matcher(event.text());
        if (!alarm.matches()) {
            return Optional.empty();
        }
        Cause cause =
                switch (alarm.group(1)) {
                    case "clipped" -> Cause.CLIPPING;
                    case "counter" -> Cause.GAP;
                    case "rate", "clock" -> Cause.SAMPLING;
                    case "valve", "flat", "calibration", "device" -> Cause.of(alarm.group(1));
                    default -> Cause.of("alarm");
                };
        String text = "The station raised the alarm " + alarm.group(1) + " while it recorded: " + alarm.group(2)
                + ". The recording's events say when.";
        return Optional.of(Finding.warning(cause, text).during(event.time(), event.time() + event.duration()));
    }
}
