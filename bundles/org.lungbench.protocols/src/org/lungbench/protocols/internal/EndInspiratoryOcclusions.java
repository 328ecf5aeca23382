package org.lungbench.protocols.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Instrument;
import org.lungbench.station.OccludingRoutine;
import org.lungbench.station.Routine;

/** Occlusions at the end of a ventilator's inspiration. */
public final class EndInspiratoryOcclusions extends RintProtocol {
    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(Triggers.AT_VOLUME, HOLD), OccludingRoutine.SETTINGS.stream())
                .toList();
    }

    @Override
    public Routine start(Settings settings, Instrument instrument) throws LungbenchException {
        return new OccludingRoutine(settings, instrument, Triggers.endInspiratory(settings));
    }

    @Override
    public Map<String, String> presets() {
        return Map.of("setup", "ventilated", "algorithm", "ventilated");
    }
}
