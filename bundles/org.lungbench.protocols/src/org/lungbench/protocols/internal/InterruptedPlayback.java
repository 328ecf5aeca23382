package org.lungbench.protocols.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Instrument;
import org.lungbench.station.Routine;

/** An optimised waveform with occlusions in it, analysed both as an impedance and as interrupter resistances. */
public final class InterruptedPlayback extends RintProtocol {
    @Override
    public List<Setting<?>> settings() {
        return List.of(Waveform.PATTERN, Waveform.TIDAL_VOLUME, Playback.PERIODS, Interruptions.COUNT, HOLD);
    }

    @Override
    public Routine start(Settings settings, Instrument instrument) throws LungbenchException {
        instrument.require(Instrument.Ability.VENTILATOR, Instrument.Ability.VALVE);
        Waveform waveform = Waveform.of(settings);
        return new Playback(
                waveform,
                Interruptions.of(waveform, settings.get(Interruptions.COUNT), settings.get(HOLD)),
                settings,
                instrument.rate());
    }

    @Override
    public List<String> analyses() {
        return List.of("rint", "impedance");
    }

    @Override
    public Map<String, String> presets() {
        return Map.of("setup", "ventilated", "algorithm", "ventilated");
    }
}
