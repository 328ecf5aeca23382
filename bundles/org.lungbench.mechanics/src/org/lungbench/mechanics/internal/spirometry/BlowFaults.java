package org.lungbench.mechanics.internal.spirometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;

/**
 * What spoils a blow, by ATS/ERS 2019. A reason is empty where nothing does. Volumes are in L, and times in s.
 *
 * @param both spoils the FEV1 and the FVC
 * @param fev1 spoils the FEV1 alone
 * @param fvc spoils the FVC alone
 * @param ended whether it reached a plateau or lasted 15 s
 * @param remaining the volume that would still have left, by the slope of its flow against its volume
 */
record BlowFaults(String both, String fev1, String fvc, boolean ended, double remaining) {
    /** The limit on the back-extrapolated volume, and on a larger next inspiration: a part of the FVC, or a volume. */
    private static final double TOLERATED_PART = 0.05;

    private static final double TOLERATED_VOLUME = 0.1;
    /** An expiration has ended when at most this leaves in a second, or after this time. */
    private static final double PLATEAU = 0.025;

    private static final double LONG_ENOUGH = 15;
    /** A stop from over this part of the peak flow is early (the preschool rule of ATS/ERS 2007). */
    private static final double EARLY_STOP = 0.1;

    // The limits from here on are our own.
    /** A stop is also early if over this part of the volume would still have come. */
    private static final double MOST_REMAINING = 0.2;
    /** The flow at the stop is the mean over this time before this last part of the volume. */
    private static final double STOP_TIME = 0.1;

    private static final double LAST_PART = 0.005;
    private static final double SLOWEST_TIME_CONSTANT = 5;
    /** A plateau goes on while air flows back more slowly than this, in L/s. */
    private static final double GENTLE_BACKFLOW = 0.25;
    /** A full inspiration from rest is at least this many quiet breaths, even with hyperinflation. */
    private static final double FULL = 1.25;
    /**
     * After its peak, the flow of a sound blow rises again by less than this part of it, and this many SDs of noise.
     */
    private static final double REBOUND = 0.15;

    /** A smaller rise counts if the flow had stopped before it. */
    private static final double REBOUND_AFTER_CLOSURE = 0.05;

    private static final double NOISE_SDS = 8;
    /** The heartbeat moves the flow up and down by less than this, in L/s. */
    private static final double HEARTBEAT = 0.12;

    /** An inspiration under this part of the blow, after which more air leaves than came in, is an extra breath. */
    private static final double EXTRA_BREATH = 0.3;

    /** The glottis has closed if the flow stays under this part of what follows, for this time. */
    private static final double CLOSED = 0.15;

    private static final double CLOSED_TIME = 0.15;
    /** A tail is no lung's if its last two stretches of this length differ by under this part. */
    private static final double STEADY_TIME = 3;

    private static final double STEADY = 0.1;

    /** A dip of the flow from which it rises again. */
    private record Dip(double time, boolean closes) {}

    /** Judges a blow, which was found in a flow of a recording. */
    static BlowFaults of(BlowSearch.Found found, Signal flow, Recording recording) {
        Blow blow = found.blow();
        List<Dip> dips = Stream.concat(
                        dips(blow, REBOUND).stream(),
                        dips(blow, REBOUND_AFTER_CLOSURE).stream().filter(Dip::closes))
                .toList();
        double stop = blow.indexOf((1 - LAST_PART) * blow.size());
        double stopFlow = meanFlowBefore(blow, stop);
        double remaining = remaining(blow, stop, stopFlow);
        boolean lasted = blow.duration() >= LONG_ENOUGH && stop / blow.rate() - blow.zero() >= LONG_ENOUGH - 1;
        boolean early = stopFlow > EARLY_STOP * blow.peakFlow()
                || !lasted && remaining > MOST_REMAINING * (blow.size() + remaining);
        boolean cut = blow.span().to() == flow.size()
                || Double.isNaN(flow.get(Math.min(flow.size() - 1, blow.span().to() + 1)));
        String stopped = cut
                ? "cut off: the signal ends while air still flows out"
                : "stopped early: the blow ends at a flow of " + Unit.FLOW.format(stopFlow);
        String both = spoilsBoth(found, flow, recording);
        if (both.isEmpty() && dips.stream().anyMatch(dip -> dip.closes() && dip.time() < 1)) {
            both = "glottic closure: the flow is interrupted in the first second";
        } else if (both.isEmpty() && early && stop / blow.rate() - blow.zero() < 1) {
            both = stopped + ", within the first second";
        }
        return new BlowFaults(
                both,
                dips.stream().anyMatch(dip -> dip.time() < 1)
                        ? "cough: the flow dips and rises again in the first second"
                        : "",
                dips.stream().anyMatch(Dip::closes)
                        ? "glottic closure: the flow is interrupted"
                        : early ? stopped : extraBreath(found),
                blow.duration() >= LONG_ENOUGH || hasPlateau(blow, flow),
                lasted ? 0 : remaining);
    }

    private static String spoilsBoth(BlowSearch.Found found, Signal flow, Recording recording) {
        Blow blow = found.blow();
        double tolerated = Math.max(TOLERATED_PART * blow.size(), TOLERATED_VOLUME);
        int from = blow.span().from();
        if (recording.isClipped(blow.span())) {
            return "clipping: a signal is at the limit of its sensor";
        } else if ((from == 0
                        || Double.isNaN(flow.slice(Math.max(0, from - recording.samplesIn(STOP_TIME)), from)
                                .mean(0, Math.min(from, recording.samplesIn(STOP_TIME)))))
                && blow.flow().get(0) > blow.peakFlow() / 2) {
            return "cut off: the signal begins when the blow is under way";
        } else if (hasSteadyTail(blow)) {
            return "faulty zero: the flow ends in a steady level, as with a leak or a sensor that has drifted";
        } else if (found.after() > blow.size() + tolerated) {
            return "not from full inspiration: the next inspiration is larger than the blow, which a leak also causes";
        } else if (found.quiet() < blow.size() / 2 && found.before() < FULL * found.quiet()) {
            return "not from full inspiration: it starts near the resting level";
        }
        return blow.volumeAfter(0) > tolerated ? "slow start: too much had left by time zero" : "";
    }

    private static String extraBreath(BlowSearch.Found found) {
        return found.after() < EXTRA_BREATH * found.blow().size() && found.next() > found.after() + TOLERATED_VOLUME
                ? "extra breath: the expiration goes on after a short inspiration"
                : "";
    }

    private static List<Dip> dips(Blow blow, double rebound) {
        Signal smooth = Blow.smooth(blow.flow(), blow.rate());
        double least = Math.max(Math.max(HEARTBEAT, rebound * blow.peakFlow()), NOISE_SDS * Blow.noise(blow.flow()));
        List<Dip> dips = new ArrayList<>();
        int lowest = blow.peak();
        for (int i = blow.peak(); i < smooth.size(); i++) {
            lowest = smooth.get(i) < smooth.get(lowest) ? i : lowest;
            if (smooth.get(i) - smooth.get(lowest) > least) {
                while (i + 1 < smooth.size() && smooth.get(i + 1) > smooth.get(i)) {
                    i++;
                }
                dips.add(dip(blow, smooth, lowest, CLOSED * smooth.get(i)));
                lowest = i;
            }
        }
        return dips;
    }

    private static Dip dip(Blow blow, Signal smooth, int lowest, double closed) {
        int from = lowest;
        int to = lowest;
        while (from > blow.peak() && smooth.get(from - 1) < closed) {
            from--;
        }
        while (smooth.get(to + 1) < closed) {
            to++;
        }
        // A tail that has faded away before a late cough was not interrupted.
        boolean abrupt = smooth.get(Math.max(blow.peak(), from - (int) (CLOSED_TIME * blow.rate()))) > 2 * closed;
        return new Dip(
                (abrupt ? from : to) / blow.rate() - blow.zero(), abrupt && to - from >= CLOSED_TIME * blow.rate());
    }

    private static double meanFlowBefore(Blow blow, double index) {
        double length = Math.min(index, STOP_TIME * blow.rate());
        return (blow.expired().interpolate(index) - blow.expired().interpolate(index - length)) * blow.rate() / length;
    }

    /** The time constant comes from the second half of the blow's time. */
    private static double remaining(Blow blow, double stop, double stopFlow) {
        double middle = (blow.peak() + stop) / 2;
        double fall = meanFlowBefore(blow, middle) - stopFlow;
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
                .anyMatch(i -> inspired.get(i - second) - inspired.get(i) <= PLATEAU);
    }

    private static boolean hasSteadyTail(Blow blow) {
        int length = (int) (STEADY_TIME * blow.rate());
        int end = blow.flow().size();
        if (end - blow.peak() < 2 * length) {
            return false;
        }
        double last = blow.flow().slice(end - length, end).median();
        return last > PLATEAU
                && Math.abs(blow.flow().slice(end - 2 * length, end - length).median() - last) < STEADY * last;
    }

    String ofFev1() {
        return both.isEmpty() ? fev1 : both;
    }

    String ofFvc() {
        return both.isEmpty() ? fvc : both;
    }
}
