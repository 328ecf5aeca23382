package org.lungbench.estimation.internal.guess;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.quality.Noise;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Traces;

/** Reads the resistance of the flow sensor off a recording of one interruption, as pressure over flow before it. */
public final class SensorGuess {
    public static final String SETTING = "Rsensor";
    /** Differences of this order take out even the ringing after a closure, and leave the noise. */
    public static final int NOISE_ORDER = 6;

    private static final String OPEN_VALVE = "Rvalve";

    /** A reading differs from the setting if it is so many standard errors away, and by this part of the apparatus. */
    private static final double SIGNIFICANT_ERRORS = 4;

    private static final double NOTABLE_PART = 0.02;

    /** The samples this close to the closure are left out, in s, since its timing is not known yet. */
    private static final double MARGIN = 0.005;

    private SensorGuess() {}

    /** Returns it in Pa·s/L, if the recording clearly shows another than the simulation's. */
    static OptionalDouble differing(Simulation simulation, Recording recording) throws LungbenchException {
        if (!simulation.settings().declares(SETTING) || !simulation.settings().declares(OPEN_VALVE)) {
            return OptionalDouble.empty();
        }
        Signal pressure = recording.pressure();
        Signal flow = recording.flow();
        int end = (int) Math.min(recording.size(), (simulation.number("start") - MARGIN) * recording.rate());
        // In the first half the flow still rises, so that a delay between the channels would bias the ratio.
        int[] open = IntStream.range(end / 2, end)
                .filter(i -> !Double.isNaN(pressure.get(i) + flow.get(i)))
                .toArray();
        double apparatus = -sum(pressure, open) / sum(flow, open);
        double error = Math.sqrt(open.length)
                * Math.hypot(Noise.of(pressure, NOISE_ORDER), apparatus * Noise.of(flow, NOISE_ORDER))
                / Math.abs(sum(flow, open));
        double least = Math.max(SIGNIFICANT_ERRORS * error, NOTABLE_PART * Math.abs(apparatus));
        if (!(Math.abs(apparatus - simulation.number(SETTING) - simulation.number(OPEN_VALVE)) > least)) {
            return OptionalDouble.empty();
        }
        // A stated delay or filter changes the ratio too, so the simulation's own ratio decides.
        Traces own = simulation.trace(List.of(), Progress.NONE);
        double difference =
                apparatus + sum(own.pressure().get(0), open) / sum(own.flow().get(0), open);
        return Math.abs(difference) > least
                ? OptionalDouble.of(simulation.number(SETTING) + difference)
                : OptionalDouble.empty();
    }

    private static double sum(Signal signal, int[] samples) {
        return IntStream.of(samples).mapToDouble(signal::get).sum();
    }
}
