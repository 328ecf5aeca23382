package org.lungbench.estimation.internal.observation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.quality.Noise;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Traces;

/**
 * The apparatus as a recording of one interruption shows it, where that differs from the settings.
 *
 * @param simulation with the recording's values as starting guesses
 * @param fitted the settings that are therefore fitted too
 * @param notes that say so
 */
record ApparatusGuess(Simulation simulation, List<String> fitted, List<Finding> notes) {

    static final String RSENSOR = Interrupter.SENSOR.name();

    private static final String OPEN_VALVE = "Rvalve";
    private static final Cause SENSOR = Cause.of("sensor resistance");

    /** A reading differs from the setting if it is so many standard errors away, and by this part of the apparatus. */
    private static final double SIGNIFICANT_ERRORS = 4;

    private static final double NOTABLE_PART = 0.02;

    /** The samples this close to the closure are left out, in s, since its timing is not known yet. */
    private static final double MARGIN = 0.005;

    /** Leaves what the user has stated as it is. */
    static ApparatusGuess from(Recording recording, Simulation stated) throws LungbenchException {
        Set<String> given = stated.settings().given().keySet();
        List<String> fitted = new ArrayList<>();
        List<Finding> notes = new ArrayList<>();
        Optional<Simulation> timed = ClosureGuess.retime(stated, recording);
        if (timed.isPresent()) {
            ClosureGuess.TIMING.stream().filter(name -> !given.contains(name)).forEach(fitted::add);
            notes.add(Finding.note(
                    ClosureGuess.CAUSE,
                    "The closure is not where the settings put it, so its timing (" + String.join(", ", fitted)
                            + ") was read off the recording, and is fitted too unless it is fixed or stated."));
        }
        Simulation simulation = timed.orElse(stated);
        OptionalDouble sensor = differingSensor(simulation, recording);
        if (sensor.isPresent()) {
            String finding = "Pressure over flow before the closure gives the flow sensor a resistance of "
                    + Unit.RESISTANCE.format(sensor.getAsDouble()) + ", which is not that of the setting "
                    + RSENSOR;
            if (given.contains(RSENSOR) || sensor.getAsDouble() <= 0) {
                String text = finding
                        + ". The lung's values may be biased by the difference, or by an offset of the pressure.";
                Remedy remedy = sensor.getAsDouble() > 0
                        ? Remedy.set(Interrupter.SENSOR, sensor.getAsDouble(), "takes the recording's value")
                        : Remedy.argument("free", RSENSOR, "fits it too");
                notes.add(Finding.warning(SENSOR, text, remedy).or(Cause.OFFSET));
            } else {
                simulation = simulation.with(RSENSOR, sensor.getAsDouble());
                fitted.add(RSENSOR);
                notes.add(Finding.note(SENSOR, finding + ", so that was fitted too unless it is fixed."));
            }
        }
        return new ApparatusGuess(simulation, fitted, notes);
    }

    /** Returns the sensor's resistance from pressure over flow before the closure, if it is clearly not the setting. */
    private static OptionalDouble differingSensor(Simulation simulation, Recording recording)
            throws LungbenchException {
        if (!simulation.settings().declares(RSENSOR) || !simulation.settings().declares(OPEN_VALVE)) {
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
                * Math.hypot(
                        Noise.of(pressure, TimeObservation.NOISE_ORDER),
                        apparatus * Noise.of(flow, TimeObservation.NOISE_ORDER))
                / Math.abs(sum(flow, open));
        double least = Math.max(SIGNIFICANT_ERRORS * error, NOTABLE_PART * Math.abs(apparatus));
        if (!(Math.abs(apparatus - simulation.number(RSENSOR) - simulation.number(OPEN_VALVE)) > least)) {
            return OptionalDouble.empty();
        }
        // A stated delay or filter changes the ratio too, so the simulation's own ratio decides.
        Traces own = simulation.trace(List.of(), Progress.NONE);
        double difference =
                apparatus + sum(own.pressure().get(0), open) / sum(own.flow().get(0), open);
        return Math.abs(difference) > least
                ? OptionalDouble.of(simulation.number(RSENSOR) + difference)
                : OptionalDouble.empty();
    }

    private static double sum(Signal signal, int[] samples) {
        return IntStream.of(samples).mapToDouble(signal::get).sum();
    }
}
