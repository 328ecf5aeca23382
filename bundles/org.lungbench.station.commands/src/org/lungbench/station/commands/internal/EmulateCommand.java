package org.lungbench.station.commands.internal;

import java.io.IOException;
import java.util.List;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Device;
import org.lungbench.station.EmulatedBoard;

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

    private static Contribution<Device> board() throws LungbenchException {
        for (Contribution<Device> each : Device.POINT.usable()) {
            if (each.isBuiltIn() && each.<Boolean>ask(EmulatedBoard.class::isInstance)) {
                return each;
            }
        }
        throw new LungbenchException("no device that can be emulated is installed");
    }

    private static Settings settings(Invocation invocation) throws LungbenchException {
        return board().call(each -> ((EmulatedBoard) each).emulationSettings(invocation.changes()));
    }

    @Override
    public String moreHelp(Invocation invocation) throws LungbenchException {
        return invocation.describe("Settings", settings(invocation));
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        Settings settings = settings(invocation);
        String port = invocation.operands().get(0);
        board().call(each -> {
            try {
                ((EmulatedBoard) each).emulate(port, invocation.has(PLAIN.name()), settings, invocation::tell, stop -> {
                    invocation.onInterrupt(stop);
                    invocation.tell("A simulated board is on " + port + ". Ctrl-C stops it.");
                });
                return true;
            } catch (IOException e) {
                throw new LungbenchException(String.valueOf(e.getMessage()), e);
            }
        });
    }
}
