package lab.example;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Field;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Instrument;
import org.lungbench.station.OccludingRoutine;
import org.lungbench.station.Routine;
import org.lungbench.station.StationProtocol;

/** Closes the valve once a set volume has been breathed out, and shows Rint after each closure. */
public final class LabStationProtocol implements StationProtocol {
    private static final Setting<Double> EXPIRED =
            Setting.number("expired", Unit.VOLUME, 0.05, 0, 5, "Expired volume at which the valve closes");

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(EXPIRED), OccludingRoutine.SETTINGS.stream())
                .toList();
    }

    @Override
    public Routine start(Settings settings, Instrument instrument) throws LungbenchException {
        double expired = settings.get(EXPIRED);
        return new OccludingRoutine(
                settings,
                instrument,
                breath -> !breath.isInspiring() && breath.present().volume() > expired);
    }

    @Override
    public List<String> analyses() {
        return List.of("rint");
    }

    @Override
    public Optional<LiveValue> live() {
        return Optional.of(new LiveValue(new Field("rint", Unit.RESISTANCE), "Rint"));
    }
}
