package org.lungbench.occlusion;

import java.util.Optional;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;

/** Times a suspected closure on the samples themselves, and drops what turns out to be something else. */
record ClosureTiming(OcclusionSignals signals, int sign) {
    /** The fast rise of pressure is over this long after the flow has stopped, even if it is smoothed and late. */
    private static final double FAST_RISE = 0.05;

    /** The flow and the pressure before the closure are fitted over a time between these two, in s. */
    private static final double SHORTEST_BASE = 0.015;

    private static final double LONGEST_BASE = 0.05;
    /** The part of the flow that its standard error should stay under, as far as a longer window can achieve it. */
    private static final double WANTED_PRECISION = 0.03;

    /** The pressure may rise this long before the flow falls, in s. Its rough base ends a shorter time before. */
    private static final double EARLIEST_RISE = 0.04;

    private static final double ROUGH_FROM = 0.03;
    private static final double ROUGH_UNTIL = 0.005;

    /** Its first peak is sought from this long before the flow falls, in s. */
    private static final double PEAK_FROM = 0.01;

    /** The step must be this many SDs of the pressure's noise. */
    private static final double STEP_OVER_NOISE = 4;

    /** An edge is timed where it has made this part of its change, and where as much remains. */
    private static final double QUARTER = 0.25;

    /** The rounded start of the pressure's edge takes at most this time, in s. */
    private static final double LONGEST_ROUNDING = 0.005;

    /** A fall within this many samples is too fast to show a rounded start. */
    private static final double UNRESOLVED = 1.5;

    /** A first peak has this part of the highest step, and is followed by a dip of this part and this many SDs. */
    private static final double LEAST_PEAK = 0.6;

    private static final double LEAST_DIP = 0.02;
    private static final double DIP_OVER_NOISE = 5;

    /** Looks for the closure among some blocks. */
    Optional<Occlusion> time(Span suspect) {
        FlowFall fall = FlowFall.among(signals, suspect, sign);
        return fall.width() > 0 && fall.start() >= SHORTEST_BASE
                ? ClosedPhase.after(signals, fall).flatMap(closed -> withPressure(fall, closed))
                : Optional.empty();
    }

    private Optional<Occlusion> withPressure(FlowFall fall, ClosedPhase closed) {
        Trace pressure = signals.pressure();
        int direction = -sign;
        double rough = pressure.between(fall.start() - ROUGH_FROM, fall.start() - ROUGH_UNTIL)
                .median();
        double peakTime = firstPeak(fall.start() - PEAK_FROM, Math.min(closed.end(), fall.shut() + FAST_RISE), rough);
        double peak = pressure.at(peakTime);
        if (!(direction * (peak - rough) > STEP_OVER_NOISE * signals.noise().pressure())) {
            return Optional.empty();
        }
        double early = fall.start() - EARLIEST_RISE;
        double high = pressure.reaches(peak - QUARTER * (peak - rough), -direction, peakTime, early);
        double low = pressure.reaches(rough + QUARTER * (peak - rough), -direction, high + 1 / signals.rate(), early);
        if (Double.isNaN(low)) {
            return Optional.empty();
        }
        // Each edge is rounded at its start, so it begins a little before the line through its steep part does.
        double flowUntouched = fall.start() - (fall.width() > UNRESOLVED / signals.rate() ? QUARTER * fall.width() : 0);
        double pressureStart = Math.min(fall.start(), low - (high - low) / 2);
        double untouched = Math.min(flowUntouched, pressureStart - Math.min(LONGEST_ROUNDING, (high - low) / 2));
        double base = pressure.fit(untouched - baseWindow(signals.noise().pressure(), peak - rough), untouched, 1)
                .at(pressureStart);
        Curve course = signals.flow().fit(flowUntouched - LONGEST_BASE, flowUntouched, 2);
        double window = baseWindow(Math.max(signals.noise().flow(), course.scatter()), fall.top());
        Curve flow = signals.flow().fit(flowUntouched - window, flowUntouched, 1);
        double error = 2 * Math.max(flow.scatter(), signals.noise().flow()) / Math.sqrt(window * signals.rate() + 1);
        double before = flow.at(fall.start()) - closed.flow();
        double quarter = pressure.reaches(base + QUARTER * (peak - base), -direction, high + 1 / signals.rate(), early);
        // A pressure that leads the flow into the closure also leads it out.
        double lead = Math.max(0, (fall.start() + fall.shut()) / 2 - (low + high) / 2);
        return sign * before > 0 && !Double.isNaN(quarter)
                ? Optional.of(new Occlusion(
                        fall.start(),
                        fall.shut(),
                        fall.rings() ? fall.settled() - fall.shut() : 0,
                        closed.end() - (closed.reopens() ? lead : 0),
                        closed.reopens(),
                        closed.flow(),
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
        double dip = Math.max(DIP_OVER_NOISE * signals.noise().pressure(), LEAST_DIP * highest);
        int peak = 0;
        for (int i = 1;
                i < step.size() && !(step.get(peak) > LEAST_PEAK * highest && step.get(i) < step.get(peak) - dip);
                i++) {
            peak = step.get(i) > step.get(peak) ? i : peak;
        }
        return (span.from() + peak) / signals.rate();
    }
}
