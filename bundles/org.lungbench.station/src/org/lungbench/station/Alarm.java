package org.lungbench.station;

import java.util.Locale;
import org.lungbench.core.result.Cause;

/**
 * Something that went wrong in a session.
 *
 * @param time in s since the session began
 * @param text what was seen, for people
 * @since 1.1
 */
public record Alarm(Kind kind, double time, String text) {
    /** The kinds of fault. Later releases may add more. */
    public enum Kind {
        /** The device is unplugged or silent. */
        LINK(""),
        /** Samples or single values are missing. */
        GAP(""),
        /** The device sends what cannot be read. */
        UNREADABLE(""),
        /** The device's count of samples jumped further than time allows. */
        COUNTER("the length of a gap is estimated"),
        /** The samples come at another rate than the device states. */
        RATE("the sampling rate is not the stated one, so times and volumes are wrong"),
        /** The samples' time and the host's clock parted in one step. */
        CLOCK("times are shifted, and samples may be missing without a mark"),
        /** The host got samples long after they were taken. */
        LATE(""),
        /** The ventilator did not play what it was sent. */
        WAVEFORM(""),
        /** The valve did not close. */
        VALVE("the valve did not close when told"),
        /** A sensor shows no signal. */
        FLAT("a sensor showed no signal"),
        /** A signal is cut off at a limit. */
        CLIPPED("a signal was cut off at its limit"),
        /** The calibration is old or doubtful. */
        CALIBRATION("the calibration is old or doubtful"),
        /** The driver or the board reports a fault of its own. */
        DEVICE("the device reported a fault"),
        /** A round of measurements was not finished when the next was due. */
        SCHEDULE(""),
        /** Several closures in a row gave no measurement. */
        MEASUREMENT(""),
        /** The live analysis failed or fell behind. */
        ANALYSIS(""),
        /** The file that is being written, or its folder, was removed, moved or cut short. */
        FOLDER(""),
        /** The disk is nearly full. */
        DISK(""),
        /** A finished file or a summary could not be stored, or an old file could not be deleted. */
        FILING(""),
        /** An error ended the session. */
        STOPPED("");

        private final String consequence;

        Kind(String consequence) {
            this.consequence = consequence;
        }

        /** Returns what a reader of the recording must know, or an empty text if the samples speak for themselves. */
        public String consequence() {
            return consequence;
        }

        /**
         * Returns the cause of the findings that report it.
         *
         * @since 1.2
         */
        public Cause cause() {
            return switch (this) {
                case GAP, COUNTER -> Cause.GAP;
                case RATE, CLOCK -> Cause.SAMPLING;
                case CLIPPED -> Cause.CLIPPING;
                case FOLDER, DISK, FILING -> Cause.FILE;
                default -> Cause.of(toString());
            };
        }

        /** Returns the name in lower case, as users see it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
