package org.lungbench.protocols.internal;

import java.util.List;
import java.util.Optional;
import org.lungbench.core.result.Field;
import org.lungbench.core.units.Unit;
import org.lungbench.station.StationProtocol;

/** A protocol whose closures are analysed, live and afterwards, as interrupter resistances. */
abstract class RintProtocol implements StationProtocol {
    @Override
    public List<String> analyses() {
        return List.of("rint");
    }

    @Override
    public Optional<LiveValue> live() {
        return Optional.of(new LiveValue(new Field("rint", Unit.RESISTANCE), "Rint"));
    }
}
