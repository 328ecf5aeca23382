package org.lungbench.simulation.internal;

import java.util.List;
import org.lungbench.core.recording.Role;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** What the instruments do to pressure and flow: a low-pass filter, then a delay, then sampling, then noise. */
public record Sensors(Settings settings) {
    private static final Setting<Double> PRESSURE_NOISE =
            Setting.number("pressure_noise", Unit.PRESSURE, 0, 0, 1e4, "SD of the Gaussian noise on the pressure");
    private static final Setting<Double> FLOW_NOISE =
            Setting.number("flow_noise", Unit.FLOW, 0, 0, 10, "SD of the Gaussian noise on the flow");
    private static final Setting<Integer> SEED = Setting.integer("seed", 1, 0, Integer.MAX_VALUE, "Seed of the noise");
    private static final Setting<Double> PRESSURE_FILTER = filter("pressure");
    private static final Setting<Double> FLOW_FILTER = filter("flow");
    private static final Setting<Double> PRESSURE_DELAY = delay("pressure");
    private static final Setting<Double> FLOW_DELAY = delay("flow");

    public static final List<Setting<?>> SETTINGS =
            List.of(PRESSURE_NOISE, FLOW_NOISE, SEED, PRESSURE_FILTER, FLOW_FILTER, PRESSURE_DELAY, FLOW_DELAY);

    /** Filters and delays act before sampling, on a signal that is at least this finely resolved, in Hz. */
    private static final double FINE_RATE = 5000;

    private static final int FINE_PER_CYCLE = 20;
    private static final int MOST_FINER = 200;

    private static Setting<Double> filter(String signal) {
        return Setting.number(
                signal + "_filter",
                Unit.FREQUENCY,
                0,
                0,
                1e5,
                "Cut-off of a second-order Butterworth low-pass on the " + signal + "; 0 is none");
    }

    private static Setting<Double> delay(String signal) {
        return Setting.number(signal + "_delay", Unit.TIME, 0, 0, 1, "How late the " + signal + " is recorded");
    }

    /** Returns how many times faster than the sampling rate the run must be read. */
    int finer(double rate) {
        double cutOff = Math.max(settings.get(PRESSURE_FILTER), settings.get(FLOW_FILTER));
        boolean plain = cutOff == 0 && settings.get(PRESSURE_DELAY) == 0 && settings.get(FLOW_DELAY) == 0;
        return plain ? 1 : (int) Math.min(MOST_FINER, Math.ceil(Math.max(FINE_RATE, FINE_PER_CYCLE * cutOff) / rate));
    }

    boolean isIdeal() {
        return finer(1) == 1 && settings.get(PRESSURE_NOISE) == 0 && settings.get(FLOW_NOISE) == 0;
    }

    /** Returns the sensor for a role, fed at the given rate. Probes are ideal. */
    Sensor sensor(Role role, double fineRate, boolean noisy) {
        if (role == Role.OTHER) {
            return new Sensor(fineRate, 0, 0, 0, 0);
        }
        double noise = noisy ? settings.number(role + "_noise") : 0;
        long seed = 2L * settings.get(SEED) + (role == Role.FLOW ? 1 : 0);
        return new Sensor(fineRate, settings.number(role + "_filter"), settings.number(role + "_delay"), noise, seed);
    }
}
