package org.lungbench.mechanics.internal.box;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.quality.Clipping;
import org.lungbench.core.quality.Polynomial;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;

/**
 * Panting against a closed shutter, when the pressure at the mouth is that in the alveoli.
 *
 * @param span its samples
 * @param conversion alveolar pressure over the box's signal
 * @param rSquared of that line
 * @param frequency of the panting, in Hz
 * @param mouth the mouth pressure without its trend, about its mean
 * @param box the box's signal without its drift, about its mean
 * @param rejections why it does not count
 */
record Panting(
        Span span,
        double conversion,
        double rSquared,
        double frequency,
        Signal mouth,
        Signal box,
        List<Finding> rejections) {
    /** The flow rests for at least this long, in s, of which this much at either end is left out. */
    private static final double SHORTEST = 1;

    private static final double MARGIN = 0.1;

    /** The mouth pressure swings by at least this, in Pa. */
    private static final double LEAST_SWING = 150;

    /** A flow rests while its means over this time, in s, stay under a part of the usual flow, and the noise in L/s. */
    private static final double BLOCK = 0.05;

    private static final double STILL = 0.06;
    private static final double USUAL_QUANTILE = 0.8;
    private static final double NOISE = 0.01;

    /** With a leak or a closed glottis, the box explains less of the mouth pressure than this. */
    private static final double LEAST_R_SQUARED = 0.9;

    /** Finds the stretches without flow that are long enough for panting. */
    static List<Span> stillSpans(Recording recording, Signal flow) {
        int block = recording.samplesIn(BLOCK);
        int margin = recording.samplesIn(MARGIN);
        Signal coarse = flow.blockMeans(block).map(Math::abs);
        double band = STILL * coarse.quantile(USUAL_QUANTILE) + Math.min(NOISE, STILL * coarse.max() / 3);
        // One noisy block does not end a stretch.
        IntPredicate still = i -> coarse.get(i) < band
                || coarse.get(i) < 2 * band
                        && i > 0
                        && i + 1 < coarse.size()
                        && Math.max(coarse.get(i - 1), coarse.get(i + 1)) < band;
        return Span.where(coarse.size(), still).stream()
                .filter(each -> each.length() * block >= SHORTEST * recording.rate())
                .map(each -> new Span(each.from() * block + margin, each.to() * block - margin))
                .toList();
    }

    /** Finds each stretch without flow in which the mouth pressure swings there and back. */
    static List<Panting> in(Recording recording, Signal flow, Channel box, Exclusions exclusions)
            throws LungbenchException {
        List<Panting> found = new ArrayList<>();
        for (Span still : stillSpans(recording, flow)) {
            Span span = present(still, recording.pressure(), box.signal());
            Signal mouth = detrended(recording.pressure().slice(span));
            Signal shift = detrended(box.signal().slice(span));
            if (mouth.max() - mouth.min() > LEAST_SWING
                    && span.length() >= (SHORTEST - 2 * MARGIN) * recording.rate()) {
                double rSquared = Math.pow(mouth.dot(shift), 2) / mouth.dot(mouth) / shift.dot(shift);
                List<Finding> rejections = exclusions.covers(recording.time(span.from()))
                        ? List.of(Exclusions.REJECTION)
                        : fault(recording.isClipped(span) || span.touches(box.clipped()), rSquared);
                // The box is the noisier signal, so it is the one that is explained.
                double conversion = mouth.dot(mouth) / mouth.dot(shift);
                double frequency = frequency(mouth, recording.rate());
                found.add(new Panting(span, conversion, rSquared, frequency, mouth, shift, rejections));
            }
        }
        return found;
    }

    /** The longest part of a span in which no sample is missing. */
    private static Span present(Span span, Signal mouth, Signal box) {
        return Span.where(span.length(), i -> !Double.isNaN(mouth.get(span.from() + i) + box.get(span.from() + i)))
                .stream()
                .max(Comparator.comparingInt(Span::length))
                .map(each -> new Span(span.from() + each.from(), span.from() + each.to()))
                .orElse(new Span(span.from(), span.from()));
    }

    private static List<Finding> fault(boolean clipped, double rSquared) {
        if (clipped) {
            return List.of(Clipping.REJECTION);
        }
        String how = "the box does not follow the mouth pressure, as with noise, a leak, a closed glottis or a delay";
        Finding poor = Finding.rejected(Cause.POOR_FIT, how, Remedy.state(ChannelDelays.BOX_DELAY, "states a delay"));
        return rSquared >= LEAST_R_SQUARED ? List.of() : List.of(poor.or(Cause.NOISE, Cause.LEAK, Cause.DELAY));
    }

    /** From the times at which the pressure swings from one third of its range to the other. */
    private static double frequency(Signal mouth, double rate) {
        double third = (mouth.max() - mouth.min()) / 3;
        List<Integer> turns = new ArrayList<>();
        int side = 0;
        for (int i = 0; i < mouth.size(); i++) {
            int now = mouth.get(i) > mouth.max() - third ? 1 : mouth.get(i) < mouth.min() + third ? -1 : side;
            if (now * side < 0) {
                turns.add(i);
            }
            side = now;
        }
        return turns.size() < 2
                ? Double.NaN
                : rate * (turns.size() - 1) / 2 / (turns.get(turns.size() - 1) - turns.get(0));
    }

    private static Signal detrended(Signal signal) {
        Polynomial line = Polynomial.fit(signal, new Span(0, signal.size()), 1);
        return Signal.generate(signal.size(), i -> signal.get(i) - line.at(i));
    }

    /** Says why none of some manoeuvres counts, or why none was found among some breaths. */
    static Finding whyNone(List<Panting> found, List<Breath> breaths, double rate) {
        if (!found.isEmpty()) {
            return found.get(0).rejections().get(0).after("every panting manoeuvre was rejected; ");
        }
        String text = "no panting was found: nowhere does the mouth pressure swing for a second while no air flows, ";
        return Signal.medianOf(breaths, each -> each.span().length()) < SHORTEST * rate
                ? Finding.withheld(Cause.SCALE, text + "which is longer than a whole breath of this subject")
                : Finding.withheld(Cause.TOO_FEW, text + "which a leak at the shutter would also prevent")
                        .or(Cause.LEAK);
    }

    /** Returns what the flow sensor reads behind the closed shutter. */
    double zero(Signal flow) {
        return flow.mean(span.from(), span.to());
    }

    boolean isAccepted() {
        return rejections.isEmpty();
    }

    Panting rejected(Finding reason) {
        return new Panting(span, conversion, rSquared, frequency, mouth, box, List.of(reason));
    }
}
