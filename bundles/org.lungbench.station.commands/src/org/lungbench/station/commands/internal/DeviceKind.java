package org.lungbench.station.commands.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.settings.Settings;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Device;
import org.lungbench.station.Instrument;
import org.lungbench.station.StationPlan;

/** The kit for devices. It moves a real device's valve, so nobody should be breathing through it. */
public final class DeviceKind implements PluginKind {
    private static final double HOLD = 0.2;
    /** What a command and the valve's travel may add, in s. */
    private static final double GRACE = 0.3;

    private static final long PATIENCE_NANOS = 10_000_000_000L;

    @FunctionalInterface
    private interface OnDevice {
        void test(Connection connection) throws IOException, LungbenchException;
    }

    @Override
    public ExtensionPoint<?> point() {
        return Device.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(
                check(
                        "delivers what it announces, valve open",
                        connection -> PluginKind.require(
                                !watch(connection, GRACE).contains(true), "its valve is shut after connecting")),
                check("fails open", DeviceKind::failsOpen),
                check("opens when told", DeviceKind::releases));
    }

    private static Check check(String claim, OnDevice test) {
        return new Check(
                claim,
                (id, given) -> Device.POINT.get(id).call(device -> {
                    // The user's settings may be meant for other devices too.
                    Settings settings =
                            Settings.defaults(device.settings(given)).with(StationPlan.ofDevice(id, given));
                    try (Connection connection = device.open(settings)) {
                        test.test(connection);
                        return true;
                    } catch (UsageException e) {
                        throw new NotApplicable(e.getMessage());
                    } catch (IOException e) {
                        throw new LungbenchException("device " + id + ": " + e.getMessage(), e);
                    }
                }));
    }

    /** Reads for a time on the device's clock, and returns the valve's state in each block. */
    private static List<Boolean> watch(Connection connection, double seconds) throws IOException, LungbenchException {
        List<Boolean> states = new ArrayList<>();
        Instrument instrument = connection.instrument();
        long began = System.nanoTime();
        long next = Long.MIN_VALUE;
        for (long samples = 0; samples < seconds * instrument.rate(); ) {
            PluginKind.require(
                    System.nanoTime() - began < PATIENCE_NANOS, "its samples come far slower than its rate says");
            Optional<Block> read = connection.read();
            if (read.isPresent()) {
                Block block = read.get();
                PluginKind.require(
                        block.channels().size() == instrument.inputs().size(),
                        "a block has other channels than it announces");
                PluginKind.require(block.first() >= next, "the numbers of its samples go backwards");
                next = block.first() + block.size();
                samples += block.size();
                states.add(block.shut());
            }
        }
        return states;
    }

    private static void shut(Connection connection, double hold) throws IOException, LungbenchException {
        if (!connection.instrument().abilities().contains(Instrument.Ability.VALVE)) {
            throw new NotApplicable("it has no valve");
        }
        watch(connection, GRACE);
        connection.shut(hold);
        PluginKind.require(watch(connection, HOLD + GRACE).contains(true), "it never reports its valve as shut");
    }

    private static void failsOpen(Connection connection) throws IOException, LungbenchException {
        shut(connection, HOLD);
        PluginKind.require(
                !watch(connection, GRACE).contains(true), "its valve stays shut beyond the time limit of the command");
    }

    private static void releases(Connection connection) throws IOException, LungbenchException {
        shut(connection, Connection.LONGEST_CLOSURE);
        connection.release();
        watch(connection, GRACE);
        PluginKind.require(!watch(connection, GRACE).contains(true), "its valve stays shut after release");
    }
}
