package org.lungbench.devices.internal.serial;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.devices.internal.simulated.SimulatedDevice;
import org.lungbench.station.Connection;

/** {@code lungbench emulate}: the simulated device as a board on a serial port. */
public final class EmulateCommand implements Command {
    private static final Option PLAIN =
            new Option("--plain", "", "Print lines of count, pressure in Pa and flow in L/s, in place of frames.");

    @Override
    public Operands operands() {
        return new Operands("PORT", 1, 1, "The port on which the board appears.");
    }

    @Override
    public List<Option> options() {
        return List.of(PLAIN, Option.SET);
    }

    private static Settings settings(Invocation invocation) throws LungbenchException {
        return Settings.defaults(Stream.<Setting<?>>concat(
                                Stream.of(Port.BAUD), new SimulatedDevice().settings(invocation.changes()).stream())
                        .toList())
                .with(invocation.changes());
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        return invocation.describe("Settings", settings(invocation));
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Settings settings = settings(invocation);
        String name = invocation.operands().get(0);
        try (Connection device = new SimulatedDevice().open(settings);
                Port port = new Port(name, settings.get(Port.BAUD))) {
            Emulator emulator = new Emulator(port, device, invocation::tell);
            invocation.onInterrupt(emulator::stop);
            invocation.tell("A simulated board is on " + name + ". Ctrl-C stops it.");
            emulator.run(invocation.has(PLAIN.name()));
        } catch (IOException e) {
            throw new LungbenchException(String.valueOf(e.getMessage()), e);
        }
    }
}
