package org.lungbench.mechanics.internal.box;

import java.util.Comparator;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.Conditions;

/** Finds the box's signal, and the shift volume that it stands for. */
final class BoxCalibration {
    private static final Setting<String> BOX = Setting.text(
            "box",
            "",
            "The column with the box's pressure or shift volume; by default one with 'box' or 'shift' in its name");
    private static final Setting<Double> CALIBRATION = Setting.number(
            "box_compliance",
            Unit.COMPLIANCE,
            Double.NaN,
            1e-9,
            1,
            "Volume pumped into the empty box over the rise of its pressure; auto derives it from box_volume");
    private static final Setting<Double> BOX_VOLUME =
            Setting.number("box_volume", Unit.VOLUME, Double.NaN, 0.01, 5000, "Volume of the empty box");
    private static final Setting<Double> BODY = Setting.number(
            "weight", Unit.NONE, 0, 0, 500, "The subject's weight in kg, whose body takes up part of box_volume");

    static final List<Setting<?>> SETTINGS = List.of(BOX, CALIBRATION, BOX_VOLUME, BODY);

    private static final Cause UNCALIBRATED = Cause.of("calibration");

    /** In kg/L. */
    private static final double BODY_DENSITY = 1.07;

    /** The ratio of the specific heats of air. */
    private static final double ADIABATIC = 1.4;

    private BoxCalibration() {}

    static Channel channel(Recording recording, Settings settings) throws LungbenchException {
        String name = settings.get(BOX);
        return recording.channels().stream()
                .filter(each -> !each.role().isAirway()
                        && (name.isEmpty()
                                ? each.role() == Role.BOX || each.name().matches("(?i).*(box|shift).*")
                                : each.name().equalsIgnoreCase(name)))
                .min(Comparator.comparing(each -> each.role() != Role.BOX))
                .orElseThrow(() -> new LungbenchException(
                        Cause.CHANNEL, "no column with the box's signal was found", Remedy.state(BOX, "names it")));
    }

    /** Returns the shift volume that one unit of the box's signal stands for, or NaN if the box is not calibrated. */
    static double litresPerUnit(Channel box, Settings settings, Result.Builder result) throws UsageException {
        double volume = settings.get(BOX_VOLUME);
        double free = Double.isNaN(volume) ? 1 : 1 - settings.get(BODY) / BODY_DENSITY / volume;
        if (free <= 0) {
            throw new UsageException("a body of that weight does not fit into box_volume");
        }
        if (box.unit().isCompatible(Unit.VOLUME)) {
            return free;
        }
        double compliance = settings.get(CALIBRATION).isNaN()
                ? volume / (ADIABATIC * settings.get(Conditions.BAROMETRIC))
                : settings.get(CALIBRATION);
        if (!box.unit().isCompatible(Unit.PRESSURE) || Double.isNaN(compliance)) {
            result.add(Finding.withheld(
                    UNCALIBRATED,
                    "There are no gas volumes, because the box is not calibrated. Its column has no unit of volume.",
                    Remedy.state(CALIBRATION, "calibrates a pressure"),
                    Remedy.state(BOX_VOLUME, "does so too")));
            return Double.NaN;
        }
        if (settings.get(BODY) == 0 || Double.isNaN(volume)) {
            result.warn(
                    UNCALIBRATED,
                    "The body's own volume is not allowed for, so gas volumes and the specific resistance read about a"
                            + " tenth too high.",
                    Remedy.state(Double.isNaN(volume) ? BOX_VOLUME : BODY, "is needed for that"));
        }
        return free * compliance;
    }
}
