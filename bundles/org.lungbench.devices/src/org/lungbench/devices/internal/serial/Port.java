package org.lungbench.devices.internal.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.lungbench.core.settings.Setting;

/** A serial port with 8 data bits, no parity and one stop bit. */
final class Port implements Wire {
    static final Setting<Integer> BAUD =
            Setting.integer("baud", 115_200, 300, 12_000_000, "Bits a second; a board with native USB ignores it");
    private static final int READ_MILLIS = 100;
    private static final int WRITE_MILLIS = 500;
    private static final int FAREWELL_SECONDS = 3;
    private static final Phaser OPEN_PORTS = new Phaser(1);

    static {
        // On Ctrl-C the library closes all ports, but the valve must first be told to open.
        SerialPort.addShutdownHook(new Thread(Port::awaitClosing));
    }

    private final SerialPort port;
    private final String name;
    private final byte[] buffer = new byte[1 << 14];

    Port(String name, int baud) throws IOException {
        this.name = name;
        // The library would try a missing path's last part under /dev, which may be another device.
        if (name.contains("/") && !Files.exists(Path.of(name))) {
            throw new IOException("there is no port " + name);
        }
        try {
            port = SerialPort.getCommPort(
                    name.contains("/") ? Path.of(name).toRealPath().toString() : name);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("there is no port " + name, e);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_MILLIS, WRITE_MILLIS);
        if (!port.openPort()) {
            throw new IOException("the port " + name + " cannot be opened (error " + port.getLastErrorCode()
                    + "); it may be in use, not a serial port, or closed to you");
        }
        OPEN_PORTS.register();
    }

    private static void awaitClosing() {
        try {
            OPEN_PORTS.awaitAdvanceInterruptibly(OPEN_PORTS.arrive(), FAREWELL_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException | TimeoutException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public byte[] read() throws IOException {
        int count = port.readBytes(buffer, buffer.length);
        if (count < 0 || count == 0 && port.bytesAvailable() < 0) {
            throw new IOException("the port " + name + " is gone");
        }
        return Arrays.copyOf(buffer, count);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        long deadline = System.nanoTime() + WRITE_MILLIS * 1_000_000L;
        for (int at = 0; at < bytes.length; ) {
            int count = port.writeBytes(bytes, bytes.length - at, at);
            if (count < 0 || count == 0 && System.nanoTime() - deadline > 0) {
                throw new IOException("the port " + name + " takes no data");
            }
            at += count;
        }
    }

    @Override
    public void close() {
        port.closePort();
        OPEN_PORTS.arriveAndDeregister();
    }
}
