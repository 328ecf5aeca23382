package org.lungbench.protocols.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Instrument;
import org.lungbench.station.Routine;
import org.lungbench.station.StationProtocol;

/** An optimised waveform, played by the ventilator and analysed as an impedance. */
public final class WaveformPlayback implements StationProtocol {
    @Override
    public List<Setting<?>> settings() {
        return List.of(Waveform.PATTERN, Waveform.TIDAL_VOLUME, Playback.PERIODS);
    }

    @Override
    public Routine start(Settings settings, Instrument instrument) throws LungbenchException {
        instrument.require(Instrument.Ability.VENTILATOR);
        return new Playback(Waveform.of(settings), Interruptions.NONE, settings, instrument.rate());
    }

    @Override
    public List<String> analyses() {
        return List.of("impedance");
    }

    @Override
    public Map<String, String> presets() {
        return Map.of("setup", "ventilated");
    }
}
