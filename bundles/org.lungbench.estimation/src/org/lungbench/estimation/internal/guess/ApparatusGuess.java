package org.lungbench.estimation.internal.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Interrupter;
import org.lungbench.simulation.Simulation;

/**
 * The apparatus as a recording of one interruption shows it, where that differs from the settings.
 *
 * @param simulation with the recording's values as starting guesses
 * @param fitted the settings that are therefore fitted too
 * @param notes that say so
 */
public record ApparatusGuess(Simulation simulation, List<String> fitted, List<Finding> notes) {

    private static final Cause SENSOR = Cause.of("sensor resistance");

    /** Leaves what the user has stated as it is. */
    public static ApparatusGuess from(Recording recording, Simulation stated) throws LungbenchException {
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
        OptionalDouble sensor = SensorGuess.differing(simulation, recording);
        if (sensor.isPresent()) {
            String finding = "Pressure over flow before the closure gives the flow sensor a resistance of "
                    + Unit.RESISTANCE.format(sensor.getAsDouble()) + ", which is not that of the setting "
                    + SensorGuess.SETTING;
            if (given.contains(SensorGuess.SETTING) || sensor.getAsDouble() <= 0) {
                String text = finding
                        + ". The lung's values may be biased by the difference, or by an offset of the pressure.";
                Remedy remedy = sensor.getAsDouble() > 0
                        ? Remedy.set(Interrupter.SENSOR, sensor.getAsDouble(), "takes the recording's value")
                        : Remedy.argument("free", SensorGuess.SETTING, "fits it too");
                notes.add(Finding.warning(SENSOR, text, remedy).or(Cause.OFFSET));
            } else {
                simulation = simulation.with(SensorGuess.SETTING, sensor.getAsDouble());
                fitted.add(SensorGuess.SETTING);
                notes.add(Finding.note(SENSOR, finding + ", so that was fitted too unless it is fixed."));
            }
        }
        return new ApparatusGuess(simulation, fitted, notes);
    }
}
