package org.lungbench.interrupter.internal.occlusion;

import java.util.Optional;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** Times a suspected closure on the samples themselves, and drops what turns out to be something else. */
final class ClosureTiming {
    private static final double LOOK_BACK = 0.1;
    private static final double SHORTEST = 0.02;
    private static final double LONGEST = 30;
    /** The fast rise of pressure is over this long after the flow has stopped, even if it is smoothed and late. */
    private static final double FAST_RISE = 0.05;

    private static final double SHORTEST_BASE = 0.015;
    private static final double LONGEST_BASE = 0.05;
    /** The part of the flow that its standard error should stay under, as far as a longer window can achieve it. */
    private static final double WANTED_PRECISION = 0.03;

    /** The fall of the flow, idealised as a straight ramp through its three-quarter and quarter points. */
    private record Fall(double start, double shut, double top) {
        double width() {
            return shut - start;
        }
    }

    private final Signals signals;
    private final Signal blocks;
    private final int sign;

    ClosureTiming(Signals signals, int sign) {
        this.signals = signals;
        this.sign = sign;
        blocks = signals.coarseFlow().signal();
    }

    /** Looks for the closure among some blocks. */
    Optional<Occlusion> time(Span suspect) {
        Fall fall = fall(steepest(suspect));
        if (!(fall.width() > 0) || fall.start() < SHORTEST_BASE) {
            return Optional.empty();
        }
        double settled = fall.shut() + 0.5 * fall.width();
        double rest = signals.flow()
                .between(settled, settled + SHORTEST + 1 / signals.rate())
                .median();
        double tolerance =
                Math.max(0.15 * Math.abs(fall.top() - rest), 4 * signals.noise().coarseFlow());
        int reopening = reopening(signals.blockAt(settled) + 1, rest, tolerance);
        boolean reopens = reopening < blocks.size() - 1 && !Double.isNaN(blocks.mean(reopening, reopening + 2));
        double end = reopens
                ? lastAtRest(reopening, rest, tolerance, settled)
                : signals.timeOf(Math.min(reopening, blocks.size()) - 1);
        if (Double.isNaN(rest) || reopens && end - fall.shut() < Math.max(SHORTEST, 2 * fall.width())) {
            return Optional.empty();
        }
        double closedFlow = signals.flow()
                .fit(settled, Math.max(settled, Math.min(end, settled + 0.2)), 0)
                .value();
        if (!rests(fall, settled, end, closedFlow)) {
            return Optional.empty();
        }
        return withPressure(fall, end, reopens, closedFlow);
    }

    private int steepest(Span suspect) {
        int reach = signals.blocksIn(0.015);
        int steepest = suspect.from();
        double most = Double.NEGATIVE_INFINITY;
        for (int i = suspect.from(); i < suspect.to(); i++) {
            double drop = sign
                    * (blocks.mean(Math.max(0, i - reach), i) - blocks.mean(i, Math.min(blocks.size(), i + reach)));
            if (drop > most) {
                most = drop;
                steepest = i;
            }
        }
        return steepest;
    }

    private Fall fall(int steepest) {
        double near = signals.timeOf(steepest);
        Trace flow = signals.flow();
        double top = 0;
        for (int i = Math.max(2, steepest - signals.blocksIn(0.04)); i <= steepest; i++) {
            double pair = blocks.mean(i - 2, i);
            top = sign * pair > sign * top ? pair : top;
        }
        // A quiet signal is read sample by sample; the block means would blur a fast valve.
        boolean quiet = signals.noise().flow() < 0.04 * Math.abs(top);
        Trace read = quiet ? flow : signals.coarseFlow();
        double shift = quiet ? 0 : signals.timeOf(0);
        double rest = flow.between(near + 0.015, near + 0.045).median();
        rest = Double.isNaN(rest) ? 0 : rest;
        double fallen = read.reaches(rest + 0.25 * (top - rest), -sign, near - shift - 0.015, near + LOOK_BACK);
        double threeQuarters = Double.isNaN(fallen)
                ? fallen
                : read.reaches(rest + 0.75 * (top - rest), sign, fallen + 1 / read.rate(), fallen - LOOK_BACK);
        double half = (fallen - threeQuarters) / 2;
        return new Fall(shift + threeQuarters - half, shift + fallen + half, top);
    }

    /** The first block from which the flow stays away from its resting level, or is missing. */
    private int reopening(int from, double rest, double tolerance) {
        int limit = Math.min(blocks.size(), from + signals.blocksIn(LONGEST));
        for (int i = from; i < limit; i++) {
            int to = Math.min(blocks.size(), i + 3);
            if (Double.isNaN(blocks.get(i))
                    || Math.abs(blocks.get(i) - rest) > tolerance && Math.abs(blocks.mean(i, to) - rest) > tolerance) {
                return i;
            }
        }
        return blocks.size();
    }

    private double lastAtRest(int reopening, double rest, double tolerance, double earliest) {
        int away = blocks.get(reopening) > rest ? 1 : -1;
        double seen = signals.timeOf(reopening + 1);
        double level = rest
                + away
                        * Math.max(
                                0.2 * tolerance,
                                Math.min(signals.noise().flow(), signals.noise().coarseFlow()));
        double risen = signals.flow()
                .reaches(
                        rest + away * tolerance,
                        away,
                        signals.timeOf(reopening) - 0.5 / signals.coarseFlow().rate(),
                        seen);
        double from = Double.isNaN(risen) ? seen : risen;
        double limit = Math.max(earliest, from - 0.04);
        double last = signals.flow().reaches(level, -away, from, limit);
        return Math.floor((Double.isNaN(last) ? limit : last) * signals.rate() + 1e-6) / signals.rate();
    }

    /**
     * A flow that only dips, as in an oscillation, never lies still; and one that goes on must have dropped abruptly.
     */
    private boolean rests(Fall fall, double settled, double end, double closedFlow) {
        double drop = Math.abs(fall.top() - closedFlow);
        // Only whole blocks count, since one that holds an edge is not at rest.
        double blockRate = signals.coarseFlow().rate();
        double until = Math.min(end, settled + 0.1) - 2 * signals.timeOf(0);
        double scatter = signals.coarseFlow()
                .fit(Math.ceil(settled * blockRate) / blockRate, until, 1)
                .scatter();
        boolean goesOn = Math.abs(closedFlow)
                > 0.15 * Math.abs(fall.top()) + signals.noise().coarseFlow();
        return scatter <= Math.max(2.5 * signals.noise().coarseFlow(), 0.03 * drop)
                && Math.abs(closedFlow) < 0.5 * Math.abs(fall.top())
                && (!goesOn || fall.width() < 0.035 && end - fall.shut() > 0.05);
    }

    private Optional<Occlusion> withPressure(Fall fall, double end, boolean reopens, double closedFlow) {
        Trace pressure = signals.pressure();
        int direction = -sign;
        double rough =
                pressure.between(fall.start() - 0.03, fall.start() - 0.005).median();
        double peakTime = firstPeak(fall.start() - 0.01, Math.min(end, fall.shut() + FAST_RISE), rough);
        double peak = pressure.at(peakTime);
        if (!(direction * (peak - rough) > 4 * signals.noise().pressure())) {
            return Optional.empty();
        }
        double early = fall.start() - 0.04;
        double high = pressure.reaches(rough + 0.75 * (peak - rough), -direction, peakTime, early);
        double low = pressure.reaches(rough + 0.25 * (peak - rough), -direction, high + 1 / signals.rate(), early);
        if (Double.isNaN(low)) {
            return Optional.empty();
        }
        // Both edges begin softly, before their straight parts.
        double flowUntouched = fall.start() - (fall.width() > 1.5 / signals.rate() ? 0.25 * fall.width() : 0);
        double pressureStart = Math.min(fall.start(), low - (high - low) / 2);
        double untouched = Math.min(flowUntouched, pressureStart - Math.min(0.005, (high - low) / 2));
        double base = pressure.fit(untouched - baseWindow(signals.noise().pressure(), peak - rough), untouched, 1)
                .at(pressureStart);
        double window = baseWindow(
                Math.max(
                        signals.noise().flow(),
                        signals.flow()
                                .fit(flowUntouched - LONGEST_BASE, flowUntouched, 2)
                                .scatter()),
                fall.top());
        Curve flow = signals.flow().fit(flowUntouched - window, flowUntouched, 1);
        double error = 2 * Math.max(flow.scatter(), signals.noise().flow()) / Math.sqrt(window * signals.rate() + 1);
        double before = flow.at(fall.start()) - closedFlow;
        double quarter = pressure.reaches(base + 0.25 * (peak - base), -direction, high + 1 / signals.rate(), early);
        // A pressure that leads the flow into the closure also leads it out.
        double lead = Math.max(0, (fall.start() + fall.shut()) / 2 - (low + high) / 2);
        return sign * before > 0 && !Double.isNaN(quarter)
                ? Optional.of(new Occlusion(
                        fall.start(),
                        fall.shut(),
                        reopens ? end - lead : end,
                        reopens,
                        closedFlow,
                        new Occlusion.Before(untouched, before, error, base),
                        new Occlusion.Step(quarter, peakTime)))
                : Optional.empty();
    }

    /** The end of a line through n samples has a standard error of 2σ/√n. */
    private double baseWindow(double noise, double size) {
        double samples = Math.pow(2 * noise / (WANTED_PRECISION * size), 2);
        return Math.max(Math.max(SHORTEST_BASE, 2 / signals.rate()), Math.min(LONGEST_BASE, samples / signals.rate()));
    }

    /** The first maximum of the step that stands out from the noise, or else its highest point in the window. */
    private double firstPeak(double from, double to, double base) {
        Span span = signals.pressure().span(from, to);
        Signal step = signals.pressure().between(from, to).map(value -> -sign * (value - base));
        double highest = step.max();
        double dip = Math.max(5 * signals.noise().pressure(), 0.02 * highest);
        int peak = 0;
        for (int i = 1;
                i < step.size() && !(step.get(peak) > 0.6 * highest && step.get(i) < step.get(peak) - dip);
                i++) {
            peak = step.get(i) > step.get(peak) ? i : peak;
        }
        return (span.from() + peak) / signals.rate();
    }
}
