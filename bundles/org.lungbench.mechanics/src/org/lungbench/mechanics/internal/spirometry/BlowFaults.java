package org.lungbench.mechanics.internal.spirometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.quality.Clipping;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Unit;

/**
 * What spoils a blow, by ATS/ERS 2019. Volumes are in L, and times in s from time zero.
 *
 * @param all the faults, with the gravest first
 * @param ended whether it reached a plateau or lasted 15 s
 * @param remaining the volume that would still have left, by the slope of its flow against its volume
 */
record BlowFaults(List<Fault> all, boolean ended, double remaining) {
    /** The time that stands for the FVC. */
    static final double END = Double.POSITIVE_INFINITY;

    /**
     * One fault. It concerns the volumes that are read from one time to another.
     *
     * @param usable whether those may still be reported, if no blow is acceptable
     */
    record Fault(Finding reason, double from, double to, boolean usable) {
        static Fault spoilsAll(Finding reason) {
            return new Fault(reason, 0, END, false);
        }
    }

    static final Cause STOPPED_EARLY = Cause.of("stopped early");
    private static final Cause CLOSURE = Cause.of("glottic closure");
    private static final Cause NOT_FULL = Cause.of("not from full inspiration");

    /** A blow that lasts six seconds has an FEV6, and by the standard of 2005 an FVC. Time zero may be a bit late. */
    static final double SIX_SECONDS = 5.9;

    /** The limit on the back-extrapolated volume, and on a larger next inspiration: a part of the FVC, or a volume. */
    private static final double TOLERATED_PART = 0.05;

    static final double TOLERATED_VOLUME = 0.1;
    /** A stop from over this part of the peak flow is early (the preschool rule of ATS/ERS 2007). */
    private static final double EARLY_STOP = 0.1;

    // The limits from here on are our own.
    /** A stop within six seconds is also early if over this part of the volume would still have come. */
    private static final double MOST_REMAINING = 0.2;
    /** The flow at the stop is the mean over this time before this last part of the volume. */
    private static final double STOP_TIME = 0.1;

    private static final double LAST_PART = 0.005;

    /** It is the mean over this time if that is less, since a tail wobbles with the heart's beat. */
    private static final double WOBBLE_TIME = 1;

    private static final double SLOWEST_TIME_CONSTANT = 5;
    /** A plateau goes on while air flows back more slowly than this, in L/s. */
    private static final double GENTLE_BACKFLOW = 0.25;
    /** A full inspiration from rest is at least this many quiet breaths, even with hyperinflation. */
    private static final double FULL = 1.25;
    /** An inspiration under this part of the blow, after which more air leaves than came in, is an extra breath. */
    private static final double EXTRA_BREATH = 0.3;

    /** A tail that goes on for 15 s is no lung's if its last two stretches of this length differ by under this part. */
    private static final double STEADY_TIME = 3;

    private static final double STEADY = 0.1;

    /** Judges a blow, which was found in a flow of a recording. */
    static BlowFaults of(BlowSearch.Found found, Signal flow, Recording recording) {
        Blow blow = found.blow();
        List<Fault> all = new ArrayList<>();
        spoilsAll(found, flow, recording).map(Fault::spoilsAll).ifPresent(all::add);
        all.addAll(interruptions(blow));
        double stop = blow.indexOf((1 - LAST_PART) * blow.size());
        double stopTime = stop / blow.rate() - blow.zero();
        double stopFlow = Math.min(meanFlowBefore(blow, stop, STOP_TIME), meanFlowBefore(blow, stop, WOBBLE_TIME));
        double remaining = remaining(blow, stop, stopFlow);
        boolean ended = blow.duration() >= Blow.LONGEST || hasPlateau(blow, flow);
        boolean abrupt = stopFlow > EARLY_STOP * blow.peakFlow();
        boolean muchLeft = remaining > MOST_REMAINING * (blow.size() + remaining);
        if (abrupt && !ended || muchLeft && (abrupt || stopTime < SIX_SECONDS - STOP_TIME)) {
            all.add(new Fault(stopped(blow, flow, stop, stopFlow), Math.min(stopTime, SIX_SECONDS), END, false));
        } else if (abrupt) {
            // A young lung can end so, when its chest can close no further. So does a glottis that stays shut.
            all.add(new Fault(
                    Finding.rejected(CLOSURE, "the flow stops abruptly, and stays stopped"), stopTime, END, true));
        }
        double after = found.inspiredAfter();
        if (after > 0 && after < EXTRA_BREATH * blow.size() && found.next() > after + TOLERATED_VOLUME) {
            Finding extra =
                    Finding.rejected(Cause.of("extra breath"), "the expiration goes on after a short inspiration");
            all.add(new Fault(extra, blow.duration(), END, false));
        }
        if (after > blow.size() + tolerated(blow)) {
            Finding larger = Finding.rejected(
                    Cause.LEAK, "leak, or " + NOT_FULL, "the next inspiration is larger than the blow");
            all.add(new Fault(larger.or(NOT_FULL), 0, END, true));
        }
        return new BlowFaults(all, ended, stopTime >= Blow.LONGEST - 1 || ended && !muchLeft ? 0 : remaining);
    }

    private static List<Fault> interruptions(Blow blow) {
        List<Fault> all = new ArrayList<>();
        for (Dip dip : Dip.in(blow)) {
            if (dip.closes()) {
                String how = "the flow is interrupted" + (dip.time() < 1 ? " in the first second" : "");
                all.add(new Fault(Finding.rejected(CLOSURE, how), dip.time(), END, dip.time() >= 1));
            } else if (dip.time() < 1) {
                Finding cough =
                        Finding.rejected(Cause.of("cough"), "the flow dips and rises again in the first second");
                all.add(new Fault(cough, dip.time(), 1, false));
            }
        }
        return all;
    }

    private static double tolerated(Blow blow) {
        return Math.max(TOLERATED_PART * blow.size(), TOLERATED_VOLUME);
    }

    private static Finding stopped(Blow blow, Signal flow, double stop, double stopFlow) {
        int end = blow.span().to();
        return (end == flow.size() || Double.isNaN(flow.get(end)))
                        && blow.span().length() - stop < STOP_TIME * blow.rate()
                ? Finding.rejected(Cause.CUT_OFF, "the signal ends while air still flows out")
                : Finding.rejected(STOPPED_EARLY, "the blow ends at a flow of " + Unit.FLOW.format(stopFlow));
    }

    private static Optional<Finding> spoilsAll(BlowSearch.Found found, Signal flow, Recording recording) {
        Blow blow = found.blow();
        int from = blow.span().from();
        if (recording.isClipped(blow.span())) {
            return Optional.of(Clipping.REJECTION);
        } else if ((from == 0 || Double.isNaN(flow.get(from - 1)))
                && blow.flow().get(0) > blow.peakFlow() / 2) {
            return Optional.of(Finding.rejected(Cause.CUT_OFF, "the signal begins when the blow is under way"));
        } else if (hasSteadyTail(blow)) {
            String how = "the flow ends in a steady level, as with a leak or a sensor that has drifted";
            return Optional.of(
                    Finding.rejected(Cause.OFFSET, "faulty zero", how).or(Cause.LEAK));
        } else if (found.quiet() < blow.size() / 2 && found.before() < FULL * found.quiet()) {
            return Optional.of(Finding.rejected(NOT_FULL, "it starts near the resting level"));
        }
        return Optional.of(Finding.rejected(Cause.of("slow start"), "too much had left by time zero"))
                .filter(reason -> blow.volumeAfter(0) > tolerated(blow));
    }

    private static double meanFlowBefore(Blow blow, double index, double seconds) {
        double length = Math.min(index, seconds * blow.rate());
        return (blow.expired().interpolate(index) - blow.expired().interpolate(index - length)) * blow.rate() / length;
    }

    /** The time constant comes from the second half of the blow's time. */
    private static double remaining(Blow blow, double stop, double stopFlow) {
        double middle = (blow.peak() + stop) / 2;
        double fall = meanFlowBefore(blow, middle, STOP_TIME) - stopFlow;
        double volume = blow.expired().interpolate(stop) - blow.expired().interpolate(middle);
        return Math.max(
                0,
                stopFlow * (fall > volume / SLOWEST_TIME_CONSTANT ? volume / fall : SLOWEST_TIME_CONSTANT)
                        - LAST_PART * blow.size());
    }

    /**
     * The second of the plateau may reach beyond the blow, where a sensor's zero or a relaxing chest lets air flow
     * back.
     */
    private static boolean hasPlateau(Blow blow, Signal flow) {
        int second = (int) Math.round(blow.rate());
        int end = blow.span().to();
        Signal after = Blow.smooth(flow.slice(end, Math.min(flow.size(), end + second)), blow.rate());
        int gentle = 0;
        while (gentle < after.size()
                && after.get(gentle) < Math.min(GENTLE_BACKFLOW, EARLY_STOP / 2 * blow.peakFlow())) {
            gentle++;
        }
        Signal inspired =
                flow.slice(blow.span().from() + blow.peak(), end + gentle).integral(blow.rate());
        return IntStream.range(second, inspired.size())
                .anyMatch(i -> inspired.get(i - second) - inspired.get(i) <= Blow.PLATEAU);
    }

    private static boolean hasSteadyTail(Blow blow) {
        int length = (int) (STEADY_TIME * blow.rate());
        int end = blow.flow().size();
        if (blow.duration() < Blow.LONGEST) {
            return false;
        }
        double last = blow.flow().slice(end - length, end).median();
        return last > Blow.PLATEAU
                && Math.abs(blow.flow().slice(end - 2 * length, end - length).median() - last) < STEADY * last;
    }

    private Stream<Fault> at(double time) {
        return all.stream().filter(fault -> fault.from() < time && time <= fault.to());
    }

    /** Tells whether the volume at a time, or at the {@link #END}, may be reported. */
    boolean isUsable(double time) {
        return at(time).allMatch(Fault::usable);
    }

    /** Tells whether no fault concerns it. */
    boolean isSound(double time) {
        return at(time).findAny().isEmpty();
    }

    /** Returns the reasons, or only the first if that spoils everything. */
    Stream<Finding> reasons() {
        return all.stream().limit(isUsable(Double.MIN_VALUE) ? all.size() : 1).map(Fault::reason);
    }
}
