package org.lungbench.core.drawing;

import org.lungbench.core.recording.Event;

/**
 * A moment or a stretch of the horizontal axis that is marked in every panel of a chart.
 *
 * @param kind its name in the legend, or an empty text to leave it out of the legend
 * @param from its start, in the base unit of the axis
 * @param to its end; a mark of no length is drawn as a line
 * @param colour as 0xRRGGBB; traces are drawn over it, so that of a stretch should be light
 * @param text stands beside it in the first panel, where there is room
 * @since 1.1
 */
public record Marking(String kind, double from, double to, int colour, String text) {
    private static final int EVENT = 0x777777;
    private static final int LASTING_EVENT = 0xe9e4f3;

    /** Marks an event. */
    public static Marking of(Event event) {
        return new Marking(
                "",
                event.time(),
                event.time() + event.duration(),
                event.duration() > 0 ? LASTING_EVENT : EVENT,
                event.text());
    }
}
