package org.lungbench.estimation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Simulation;

/**
 * The apparatus as a recording of one interruption shows it, where that differs from the settings.
 *
 * @param simulation with the recording's values as starting guesses
 * @param fitted the settings that are therefore fitted too
 * @param notes that say so
 */
record ApparatusGuess(Simulation simulation, List<String> fitted, List<String> notes) {

    /** Leaves what the user has stated as it is. */
    static ApparatusGuess from(Recording recording, Simulation stated) throws LungbenchException {
        Set<String> given = stated.settings().given().keySet();
        List<String> fitted = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        Optional<Simulation> timed = ClosureGuess.retime(stated, recording);
        if (timed.isPresent()) {
            ClosureGuess.TIMING.stream().filter(name -> !given.contains(name)).forEach(fitted::add);
            notes.add("The closure is not where the settings put it, so its timing (" + String.join(", ", fitted)
                    + ") was read off the recording, and fitted too unless --fix keeps it there; --set states it.");
        }
        Simulation simulation = timed.orElse(stated);
        OptionalDouble sensor = SensorGuess.differing(simulation, recording);
        if (sensor.isPresent()) {
            String finding = "Pressure over flow before the closure gives the flow sensor a resistance of "
                    + Unit.RESISTANCE.format(sensor.getAsDouble()) + ", which is not that of the setting "
                    + SensorGuess.SETTING;
            if (given.contains(SensorGuess.SETTING) || sensor.getAsDouble() <= 0) {
                notes.add(finding + ". The lung's values may be biased by the difference, or by an offset of the"
                        + " pressure.");
            } else {
                simulation = simulation.with(SensorGuess.SETTING, sensor.getAsDouble());
                fitted.add(SensorGuess.SETTING);
                notes.add(finding + ", so that was fitted too unless --fix keeps it there; --set states it.");
            }
        }
        return new ApparatusGuess(simulation, fitted, notes);
    }
}
