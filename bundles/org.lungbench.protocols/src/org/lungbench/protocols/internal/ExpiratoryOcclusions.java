package org.lungbench.protocols.internal;

import java.util.List;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Instrument;
import org.lungbench.station.OccludingRoutine;
import org.lungbench.station.Routine;

/** Occlusions in quiet expiration. */
public final class ExpiratoryOcclusions extends RintProtocol {
    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(
                        Stream.of(Triggers.TRIGGER, Triggers.AT_FLOW, Triggers.SEED, HOLD),
                        OccludingRoutine.SETTINGS.stream())
                .toList();
    }

    @Override
    public Routine start(Settings settings, Instrument instrument) throws LungbenchException {
        return new OccludingRoutine(settings, instrument, Triggers.expiratory(settings));
    }
}
