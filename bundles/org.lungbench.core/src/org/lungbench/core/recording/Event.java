package org.lungbench.core.recording;

/**
 * Something that a file notes at a moment of its recording, such as an annotation or a comment.
 *
 * @param time in s, on the recording's own clock
 * @param duration in s, or 0
 * @param text as the file has it
 * @since 1.1
 */
public record Event(double time, double duration, String text) {
    /** Returns it on a clock that shows so many seconds more. */
    public Event shifted(double seconds) {
        return new Event(time + seconds, duration, text);
    }

    /** Tells whether any of it lies between two times. */
    public boolean overlaps(double from, double to) {
        return time <= to && time + duration >= from;
    }
}
