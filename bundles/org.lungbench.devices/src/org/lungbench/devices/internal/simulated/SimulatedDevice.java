package org.lungbench.devices.internal.simulated;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.devices.internal.Pacer;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Gauge;
import org.lungbench.station.Connection;
import org.lungbench.station.Device;

/** Any model behind any valve, stepped live. It has the flaws of a real device on request. */
public final class SimulatedDevice implements Device {
    private static final String USUAL_MODEL = "viscoelastic";
    private static final Setting<String> MODEL = Setting.text("model", USUAL_MODEL, "A model's id, or a circuit file");
    private static final Setting<String> PROBES =
            Setting.text("probes", "", "Further channels, such as p(alv), separated by semicolons");
    static final Setting<String> SETUP = Setting.choice(
            "setup",
            "breathing",
            List.of("breathing", "ventilated", "idle", "syringe", "manometer"),
            "What the sensors see; the last three are nothing, 3 L strokes and 1 kPa, for" + " calibrating");
    static final Setting<String> FAULT = Setting.choice(
            "fault",
            "none",
            List.of("none", "drop", "unplug", "silence", "crash", "stuck-valve"),
            "Lose 50 ms of samples, lose the link, fall silent, throw an error, or leave the" + " valve shut");
    static final Setting<Double> FAULT_AFTER = Setting.number(
            "fault_after", Unit.TIME, 10, 0.1, 1e7, "How long after connecting the fault comes, and between drops");
    static final Setting<Double> FLOW_OFFSET =
            Setting.number("flow_error", Unit.FLOW, 0, -5, 5, "What the flow sensor reads at rest");
    static final Setting<Double> PRESSURE_OFFSET =
            Setting.number("pressure_error", Unit.PRESSURE, 0, -5000, 5000, "What the pressure sensor reads at rest");
    static final Setting<Double> GAIN =
            Setting.number("sensor_gain", Unit.NONE, 1, 0.01, 100, "Factor by which both sensors misread");
    private static final Setting<Double> PRESSURE_NOISE =
            Setting.number("pressure_noise", Unit.PRESSURE, 1, 0, 1e4, "SD of the noise on the pressure");
    private static final Setting<Double> FLOW_NOISE =
            Setting.number("flow_noise", Unit.FLOW, 0.003, 0, 10, "SD of the noise on the flow");
    private static final Setting<Double> RATE = Setting.number(
            "rate", Unit.FREQUENCY, 1000, ImportOptions.MIN_RATE, ImportOptions.MAX_RATE, "Sampling rate");

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                MODEL,
                SETUP,
                RATE,
                Pacer.SPEED,
                PRESSURE_NOISE,
                FLOW_NOISE,
                PROBES,
                FAULT,
                FAULT_AFTER,
                FLOW_OFFSET,
                PRESSURE_OFFSET,
                GAIN);
    }

    @Override
    public List<Setting<?>> settings(Map<String, String> given) throws LungbenchException {
        Simulation simulation = simulation(given.getOrDefault(MODEL.name(), USUAL_MODEL), new Apparatus(false));
        Map<String, Setting<?>> all = new LinkedHashMap<>();
        Stream.concat(settings().stream(), simulation.declared().stream())
                .forEach(setting -> all.putIfAbsent(setting.name(), setting));
        return List.copyOf(all.values());
    }

    private static Simulation simulation(String model, Apparatus apparatus) throws LungbenchException {
        return Simulation.of(Lung.open(model), "station", apparatus);
    }

    @Override
    public Connection open(Settings settings) throws LungbenchException {
        Apparatus apparatus = new Apparatus(settings.get(SETUP).equals("ventilated"));
        Simulation unchanged = simulation(settings.get(MODEL), apparatus);
        Map<String, String> changes = new LinkedHashMap<>(settings.given());
        changes.keySet()
                .removeIf(name -> !unchanged.lung().settings().declares(name)
                        && !unchanged.settings().accepts(name));
        Stream.of(RATE, PRESSURE_NOISE, FLOW_NOISE)
                .forEach(setting -> changes.put(setting.name(), Numbers.exact(settings.get(setting))));
        if (!List.of("breathing", "ventilated").contains(settings.get(SETUP))) {
            changes.put("effort", "0");
        }
        Simulation simulation = unchanged.with(changes);
        for (String probe : settings.get(PROBES).split(";")) {
            simulation = probe.isBlank() ? simulation : simulation.probing(Gauge.parse(probe));
        }
        return new SimulatedConnection(simulation.start(), apparatus, settings.get(RATE), settings);
    }
}
