package org.lungbench.core.internal.reading;

import java.util.Optional;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.recording.Signal;

/**
 * Whether a file's flow is inverted, by the user's word, its format, its pressure or its shape.
 *
 * @param source which of those settled it, for the provenance
 * @param warning what the user must know of that
 */
record SignOfFlow(boolean inverted, String source, Optional<String> warning) {
    /** A long recording is judged by stretches of this many samples. */
    private static final int STRETCH = 1 << 20;

    /** These are their middles, as parts of the recording, in the order in which they are tried. */
    private static final double[] PLACES = {0.5, 0, 1, 0.25, 0.75};

    /** Takes the pressure only if it is that at the airway. */
    static SignOfFlow of(
            Optional<Signal> pressure, Signal flow, double rate, ImportOptions.Sign asked, boolean fixedByFormat) {
        boolean given = asked != ImportOptions.Sign.DETECT;
        if (!given && fixedByFormat) {
            return new SignOfFlow(false, "format", Optional.empty());
        }
        boolean confirmed = false;
        int length = Math.min(STRETCH, flow.size());
        for (int k = 0; k < (length == flow.size() ? 1 : PLACES.length); k++) {
            int from = (int) (PLACES[k] * (flow.size() - length));
            Signal stretch = flow.slice(from, from + length).loaded();
            FlowSign.Verdict byPressure = pressure.map(each ->
                            FlowSign.judge(each.slice(from, from + length).loaded(), stretch, rate))
                    .orElse(FlowSign.Verdict.UNDECIDED);
            FlowSign.Verdict verdict =
                    byPressure == FlowSign.Verdict.UNDECIDED ? BlowShape.judge(stretch, rate) : byPressure;
            if (verdict != FlowSign.Verdict.UNDECIDED) {
                return shown(
                        verdict == FlowSign.Verdict.INVERTED,
                        verdict == byPressure ? "pressure" : "shape of the flow",
                        asked);
            }
            confirmed = confirmed || given || BreathShape.confirmsSign(stretch, rate);
        }
        return new SignOfFlow(
                asked == ImportOptions.Sign.EXPIRATION_POSITIVE,
                given ? "option" : "assumption",
                confirmed
                        ? Optional.empty()
                        : Optional.of("Assumed that inspiration is positive: neither a pressure at the airway"
                                + " nor the shape of the breaths settles the sign of flow."
                                + " --invert-flow or --no-invert-flow does."));
    }

    private static SignOfFlow shown(boolean inverted, String witness, ImportOptions.Sign asked) {
        if (asked == ImportOptions.Sign.DETECT) {
            return new SignOfFlow(
                    inverted,
                    witness,
                    Optional.of("The flow was inverted, because the " + witness
                                    + " shows that expiration is positive in this file;"
                                    + " --no-invert-flow keeps it as it is.")
                            .filter(text -> inverted));
        }
        boolean wanted = asked == ImportOptions.Sign.EXPIRATION_POSITIVE;
        return new SignOfFlow(
                wanted,
                "option",
                Optional.of("The sign of flow was set as asked, but the " + witness + " suggests the opposite.")
                        .filter(text -> wanted != inverted));
    }
}
