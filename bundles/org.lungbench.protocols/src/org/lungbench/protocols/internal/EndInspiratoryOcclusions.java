package org.lungbench.protocols.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.BreathTracker;
import org.lungbench.station.Instrument;
import org.lungbench.station.OccludingRoutine;
import org.lungbench.station.Routine;

/** Occlusions at the end of a ventilator's inspiration. */
public final class EndInspiratoryOcclusions extends RintProtocol {
    private static final Setting<Double> AT_VOLUME = Setting.number(
            "trigger_volume",
            Unit.FRACTION,
            0.9,
            0.1,
            0.99,
            "The part of the ventilator's breath after which the valve closes");

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(AT_VOLUME, HOLD), OccludingRoutine.SETTINGS.stream())
                .toList();
    }

    @Override
    public Routine start(Settings settings, Instrument instrument) throws LungbenchException {
        if (settings.get(OccludingRoutine.FREE) == 0) {
            throw new UsageException("free_breaths must be at least 1: a free breath tells the ventilator's volume");
        }
        double part = settings.get(AT_VOLUME);
        Predicate<BreathTracker> moment = breath -> breath.isInspiring()
                && breath.present().volume() > part * breath.lastInspiration().volume();
        return new OccludingRoutine(settings, instrument, moment);
    }

    @Override
    public Map<String, String> presets() {
        return Map.of("setup", "ventilated", "algorithm", "ventilated");
    }
}
