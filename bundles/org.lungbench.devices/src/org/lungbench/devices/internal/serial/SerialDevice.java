package org.lungbench.devices.internal.serial;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.devices.internal.simulated.SimulatedDevice;
import org.lungbench.station.Connection;
import org.lungbench.station.EmulatedBoard;

/** A board on a serial port that speaks the framed protocol, or prints columns. */
public final class SerialDevice implements EmulatedBoard {
    private static final Setting<String> PORT = Setting.text("port", "", "The port, such as /dev/ttyACM0 or COM3");
    private static final Setting<String> COLUMNS = Setting.text(
            "columns", "", "For a board that prints lines: its columns, such as count,pressure:cmH2O,flow:L/min");
    static final Setting<Double> RATE = Setting.number(
            "rate", Unit.FREQUENCY, Double.NaN, ImportOptions.MIN_RATE, ImportOptions.MAX_RATE, "Its lines a second");
    private static final Setting<Boolean> INVERT =
            Setting.flag("invert_flow", false, "The board counts expiration as positive");

    @Override
    public List<Setting<?>> settings() {
        return List.of(PORT, Port.BAUD, COLUMNS, RATE, INVERT);
    }

    @Override
    public Connection open(Settings settings) throws IOException, LungbenchException {
        String name = settings.get(PORT);
        if (name.isEmpty()) {
            throw new UsageException("the board has no port", Remedy.state(PORT, "names one"));
        }
        if (!settings.get(COLUMNS).isBlank()) {
            PlainConnection.Columns columns = PlainConnection.Columns.parse(
                    settings.get(COLUMNS), Port.fullName(name), settings.get(RATE), settings.get(INVERT));
            Port port = new Port(name, settings.get(Port.BAUD));
            port.discardBacklog();
            return new PlainConnection(port, columns);
        }
        Port port = new Port(name, settings.get(Port.BAUD));
        try {
            return new FramedConnection(port, settings.get(INVERT));
        } catch (IOException | LungbenchException e) {
            port.close();
            throw e;
        }
    }

    @Override
    public Settings emulationSettings(Map<String, String> changes) throws LungbenchException {
        return Settings.defaults(Stream.<Setting<?>>concat(
                                Stream.of(Port.BAUD), new SimulatedDevice().settings(changes).stream())
                        .toList())
                .with(changes);
    }

    @Override
    public void emulate(
            String name, boolean plain, Settings settings, Consumer<String> messages, Consumer<Runnable> started)
            throws IOException, LungbenchException {
        try (Connection device = new SimulatedDevice().open(settings);
                Port port = new Port(name, settings.get(Port.BAUD))) {
            Emulator emulator = new Emulator(port, device, messages);
            started.accept(emulator::stop);
            emulator.run(plain);
        }
    }
}
