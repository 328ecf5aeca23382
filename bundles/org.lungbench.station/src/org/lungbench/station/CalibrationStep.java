package org.lungbench.station;

import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.station.internal.calibration.CalibrationSteps;

/**
 * One step of calibrating a device. Its result is stored in the user's folder, and later sessions apply it. A step
 * refuses a signal that cannot support it, and then stores nothing.
 *
 * @since 1.1
 */
public final class CalibrationStep {
    /** The settings that the steps read, besides those of the device. */
    public static final List<Setting<?>> SETTINGS = CalibrationSteps.SETTINGS;

    private final CalibrationSteps step;

    private CalibrationStep(CalibrationSteps step) {
        this.step = step;
    }

    /**
     * Finds {@code zero}, {@code volume} or {@code pressure}.
     *
     * @throws UsageException for any other name
     */
    public static CalibrationStep of(String name) throws UsageException {
        return new CalibrationStep(CalibrationSteps.of(name));
    }

    /** Returns what the user must do meanwhile. */
    public String instruction() {
        return step.instruction();
    }

    /** Returns how long it usually takes, in s. */
    public double seconds() {
        return step.seconds();
    }

    /**
     * Measures for a time in s, and stores the outcome.
     *
     * @param device the id of a {@link Device}
     * @param changes to the device's settings and to {@link #SETTINGS}
     */
    public Result run(String device, Map<String, String> changes, double duration, Progress progress)
            throws LungbenchException {
        return step.run(device, changes, duration, progress);
    }
}
