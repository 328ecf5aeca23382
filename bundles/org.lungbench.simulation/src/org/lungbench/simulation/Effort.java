package org.lungbench.simulation;

import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.network.Waveform;

/**
 * The muscles' pressure in quiet breathing, Jabłoński and Mroczka 2009, eq. 10, repeated for each breath.
 *
 * @since 1.0
 */
public final class Effort {
    /** The length of a breath, in s. */
    public static final Setting<Double> PERIOD =
            Setting.number("period", Unit.TIME, 4, 0.05, 100, "Length of a breath");
    /** The length of the inspiratory effort, in s. */
    public static final Setting<Double> INSPIRATION =
            Setting.number("inspiration", Unit.TIME, 1.3, 0.01, 100, "Length of the inspiratory effort");

    private static final Setting<Double> RISE =
            Setting.number("effort_rise", Unit.TIME, 0.3, 1e-3, 10, "Time constant with which the effort builds");
    private static final Setting<Double> FALL =
            Setting.number("effort_fall", Unit.TIME, 0.07, 1e-3, 10, "Time constant with which it relaxes");

    private final Setting<Double> depth;

    /** Takes the default depth of the effort, in Pa. */
    public Effort(double usualDepth) {
        depth = Setting.number(
                "effort", Unit.PRESSURE, usualDepth, 0, 2e4, "Depth of the inspiratory muscles' pressure");
    }

    /** Returns the settings that a protocol adds to its own. */
    public Stream<Setting<?>> settings() {
        return Stream.of(depth, PERIOD, INSPIRATION, RISE, FALL);
    }

    /** Returns the pressure in Pa, for {@link Bench#drive}. */
    public Waveform waveform(Settings settings) throws UsageException {
        if (settings.get(INSPIRATION) >= settings.get(PERIOD)) {
            throw new UsageException("inspiration must be shorter than period");
        }
        return settings.get(depth) == 0
                ? Waveform.ZERO
                : Waveform.exponential(
                                0,
                                -settings.get(depth),
                                0,
                                settings.get(RISE),
                                settings.get(INSPIRATION),
                                settings.get(FALL))
                        .repeated(settings.get(PERIOD));
    }
}
