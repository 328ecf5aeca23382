package org.lungbench.core.internal.reading;

import java.util.Optional;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;

/**
 * Whether a file's flow is inverted, by the user's word, its format, its pressure or its shape.
 *
 * @param source which of those settled it, for the provenance
 * @param finding what the user must know of that
 */
record SignOfFlow(boolean inverted, String source, Optional<Finding> finding) {
    /** What the signals say about the flow as it stands. */
    enum Verdict {
        RIGHT,
        INVERTED,
        /** Inverted, unless the pressure is recorded late. */
        INVERTED_OR_LATE,
        UNDECIDED;

        static Verdict of(boolean right) {
            return right ? RIGHT : INVERTED;
        }
    }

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
            Verdict byPressure = pressure.map(each -> SignFromPressure.judge(
                            each.slice(from, from + length).loaded(), stretch, rate))
                    .orElse(Verdict.UNDECIDED);
            Verdict verdict = byPressure == Verdict.UNDECIDED ? SignFromShape.byBlow(stretch, rate) : byPressure;
            if (verdict != Verdict.UNDECIDED) {
                return shown(verdict, verdict == byPressure ? "pressure" : "shape of the flow", asked);
            }
            confirmed = confirmed || given || SignFromShape.breathsConfirm(stretch, rate);
        }
        return new SignOfFlow(
                asked == ImportOptions.Sign.EXPIRATION_POSITIVE,
                given ? "option" : "assumption",
                confirmed
                        ? Optional.empty()
                        : Optional.of(Finding.warning(
                                Cause.SIGN,
                                "Assumed that inspiration is positive: neither a pressure at the airway"
                                        + " nor the shape of the breaths settles the sign of flow.",
                                inverting(true, "inverts it"),
                                inverting(false, "confirms it"))));
    }

    private static Remedy inverting(boolean inverted, String effect) {
        return Remedy.read("invert_flow", String.valueOf(inverted), effect);
    }

    private static SignOfFlow shown(Verdict verdict, String witness, ImportOptions.Sign asked) {
        boolean inverted = verdict != Verdict.RIGHT;
        if (asked == ImportOptions.Sign.DETECT) {
            String text = "The flow was inverted, because the " + witness
                    + " shows that expiration is positive in this file.";
            Remedy keep = inverting(false, "keeps it as it is");
            Finding found = verdict == Verdict.INVERTED_OR_LATE
                    ? Finding.warning(
                                    Cause.SIGN, text + " A mouth pressure that is recorded late looks the same.", keep)
                            .or(Cause.DELAY)
                    : Finding.note(Cause.SIGN, text, keep);
            return new SignOfFlow(inverted, witness, inverted ? Optional.of(found) : Optional.empty());
        }
        boolean wanted = asked == ImportOptions.Sign.EXPIRATION_POSITIVE;
        Finding doubt = Finding.warning(
                Cause.SIGN,
                "The sign of flow was set as asked, but the " + witness + " suggests the opposite.",
                inverting(inverted, "follows the " + witness));
        return new SignOfFlow(wanted, "option", wanted == inverted ? Optional.empty() : Optional.of(doubt));
    }
}
