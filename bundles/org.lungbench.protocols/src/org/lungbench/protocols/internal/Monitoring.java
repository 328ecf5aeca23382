package org.lungbench.protocols.internal;

import org.lungbench.core.settings.Settings;
import org.lungbench.station.Instrument;
import org.lungbench.station.Routine;
import org.lungbench.station.StationProtocol;

/** Recording alone. */
public final class Monitoring implements StationProtocol {
    @Override
    public Routine start(Settings settings, Instrument instrument) {
        return new Routine() {};
    }
}
