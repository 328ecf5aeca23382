package org.lungbench.core.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A whole period of a waveform that a ventilator was seen to play. The station stores each as an event, and an analysis
 * then keeps to them.
 *
 * @param time at which it began, in s
 * @param duration in s
 * @param harmonics the numbers of cycles that the waveform's tones have in a period, in rising order
 * @since 1.1
 */
public record PlayedPeriod(double time, double duration, List<Integer> harmonics) {
    /** So many harmonics fit into the text of an event. */
    public static final int MOST_HARMONICS = 30;

    private static final String SENT = "waveform sent";
    private static final String PLAYED = "waveform played, harmonics ";
    private static final Pattern TEXT = Pattern.compile(PLAYED + "([1-9]\\d{0,5}(?: [1-9]\\d{0,5}){0,99})");

    /** Copies the list. */
    public PlayedPeriod {
        harmonics = List.copyOf(harmonics);
    }

    /** Returns the event for the time in s at which a waveform was sent, whether or not it then played. */
    public static Event sent(double time) {
        return new Event(time, 0, SENT);
    }

    /** Returns its event. */
    public Event toEvent() {
        return new Event(
                time, duration, PLAYED + harmonics.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    }

    /** Returns the periods among a recording's events, or nothing if these do not tell of a waveform at all. */
    public static Optional<List<PlayedPeriod>> in(Recording recording) {
        List<PlayedPeriod> periods = new ArrayList<>();
        boolean sent = false;
        for (Event event : recording.events()) {
            Matcher text = TEXT.matcher(event.text());
            sent |= event.text().equals(SENT);
            if (text.matches() && event.duration() > 0) {
                periods.add(new PlayedPeriod(
                        event.time(),
                        event.duration(),
                        Stream.of(text.group(1).split(" "))
                                .map(Integer::valueOf)
                                .sorted()
                                .distinct()
                                .toList()));
            }
        }
        return sent || !periods.isEmpty() ? Optional.of(periods) : Optional.empty();
    }
}
