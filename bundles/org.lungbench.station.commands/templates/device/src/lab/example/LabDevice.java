package lab.example;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Device;
import org.lungbench.station.Instrument;

/**
 * A device that needs no hardware: it makes up a breathing resistor. Put the calls to your own in its place.
 */
public final class LabDevice implements Device {
    private static final double RATE = 500;
    private static final Setting<Double> RESISTANCE =
            Setting.number("resistance", Unit.RESISTANCE, 300, 1, 1e4, "The made-up resistance");

    @Override
    public List<Setting<?>> settings() {
        return List.of(RESISTANCE);
    }

    @Override
    public Connection open(Settings settings) {
        return new Board(settings.get(RESISTANCE));
    }

    private static final class Board implements Connection {
        private static final double SENSOR = 50;

        private final double resistance;
        private final long start = System.nanoTime();
        private long next;
        private long reopens;

        Board(double resistance) {
            this.resistance = resistance;
        }

        @Override
        public Instrument instrument() {
            return new Instrument(
                    "simulated",
                    RATE,
                    List.of(
                            new Instrument.Input("pressure", Role.PRESSURE, Unit.PRESSURE),
                            new Instrument.Input("flow", Role.FLOW, Unit.FLOW)),
                    Set.of(Instrument.Ability.VALVE));
        }

        @Override
        public Optional<Block> read() {
            LockSupport.parkNanos(start + (long) (next / RATE * 1e9) - System.nanoTime());
            boolean shut = next < reopens;
            double open = 0.5 * Math.sin(2 * Math.PI * next / RATE / 3);
            double pressure = -(SENSOR + (shut ? resistance : 0)) * open;
            return Optional.of(new Block(next++, List.of(Signal.of(pressure), Signal.of(shut ? 0 : open)), shut));
        }

        /** Real hardware must keep this time itself, so that the valve opens even if the computer hangs. */
        @Override
        public void shut(double seconds) {
            reopens = next + Math.round(seconds * RATE);
        }

        @Override
        public void release() {
            reopens = next;
        }

        @Override
        public void close() {
            release();
        }
    }
}
