package org.lungbench.estimation.internal.observation;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.simulation.Simulation;

/** Reads the valve's timing off a recording of one interruption, as a starting guess. */
public final class ClosureGuess {
    public static final List<String> TIMING = List.of("start", "closing", "hold");
    public static final Cause CAUSE = Cause.of("valve timing");

    private static final double STILL = 0.1;
    private static final double SHORTEST = 0.01;

    /** The flow is averaged over this time on either side, in s. */
    private static final double SMOOTHING = 0.001;

    private ClosureGuess() {}

    /**
     * Returns the simulation with the recording's timing, unless its own agrees with that or the user has stated it.
     */
    static Optional<Simulation> retime(Simulation simulation, Recording recording) throws LungbenchException {
        Map<String, String> given = simulation.settings().given();
        if (given.keySet().containsAll(TIMING)) {
            return Optional.empty();
        }
        Signal sizes = recording.flow().map(Math::abs);
        double rate = recording.rate();
        int half = (int) (SMOOTHING * rate);
        Optional<Span> still = still(sizes, rate);
        if (still.isEmpty()) {
            return Optional.empty();
        }
        double delay = simulation.number("flow_delay");
        double shut = (still.get().from() - half) / rate - delay;
        double opens = (still.get().to() + half) / rate - delay;
        double closing = simulation.number("closing");
        double start = simulation.number("start");
        double slack = 1.5 / rate;
        // The flow stops in the last part of the valve's travel, and resumes in the first.
        boolean agrees = Math.abs(shut - (start + 0.85 * closing)) <= slack + 0.15 * closing
                && Math.abs(opens - (start + 1.2 * closing + simulation.number("hold"))) <= slack + 0.2 * closing;
        if (agrees || stopsAlike(simulation, still.get(), rate)) {
            return Optional.empty();
        }
        if (!given.containsKey("closing")) {
            double band = band(sizes);
            int at = Math.max(1, still.get().from() - half);
            while (at > 1 && sizes.get(at - 1) > sizes.get(at) + 0.02 * sizes.get(at - 1)
                    || at > 1 && sizes.get(at) < 3 * band) {
                at--;
            }
            closing = Math.max(
                    1 / rate, given.containsKey("start") ? (shut - start) / 0.85 : 1.6 * (shut + delay - at / rate));
        }
        start = given.containsKey("start") ? start : Math.max(0, shut - 0.85 * closing);
        double hold = given.containsKey("hold")
                ? simulation.number("hold")
                : Math.max(1 / rate, opens - start - 1.2 * closing);
        return Optional.of(
                simulation.with("start", start).with("closing", closing).with("hold", hold));
    }

    /** An instant valve or a filtered sensor moves the edges of the flow, so the simulation's own edges decide. */
    private static boolean stopsAlike(Simulation simulation, Span recorded, double rate) throws LungbenchException {
        return still(simulation.trace(List.of(), Progress.NONE).flow().get(0).map(Math::abs), rate)
                .filter(own -> Math.abs(own.from() - recorded.from()) <= 1 && Math.abs(own.to() - recorded.to()) <= 1)
                .isPresent();
    }

    /** Returns the longest stretch without flow, other than one at the start. */
    private static Optional<Span> still(Signal sizes, double rate) {
        double band = band(sizes);
        int half = (int) (SMOOTHING * rate);
        return Span.where(
                        sizes.size(),
                        i -> sizes.mean(Math.max(0, i - half), Math.min(sizes.size(), i + half + 1)) < band)
                .stream()
                .filter(run -> run.from() > 0 && run.length() >= SHORTEST * rate)
                .max(Comparator.comparingInt(Span::length));
    }

    private static double band(Signal sizes) {
        return STILL * sizes.quantile(0.9);
    }
}
