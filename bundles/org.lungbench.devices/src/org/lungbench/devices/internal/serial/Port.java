package org.lungbench.devices.internal.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.lungbench.core.files.Folders;
import org.lungbench.core.settings.Setting;

/** A serial port with 8 data bits, no parity and one stop bit. */
final class Port implements Wire {
    static final Setting<Integer> BAUD =
            Setting.integer("baud", 115_200, 300, 12_000_000, "Bits a second; a board with native USB ignores it");
    private static final int READ_MILLIS = 100;

    /** Input is looked for twice in each frame of full-speed USB, which lasts 1 ms. */
    private static final int POLL_MICROS = 500;

    /** Old input is discarded in up to this many rounds of this many ms, until a round brings fewer bytes than this. */
    private static final int DISCARD_ROUNDS = 10;

    private static final int DISCARD_MILLIS = 10;
    private static final int BACKLOG_BYTES = 1024;
    private static final int FAREWELL_SECONDS = 3;
    private static final Phaser OPEN_PORTS = new Phaser(1);

    private final SerialPort port;
    private final PortWriter writer;
    private final String name;
    private final byte[] buffer = new byte[1 << 14];

    Port(String name, int baud) throws IOException {
        this.name = name;
        // On Ctrl-C the library closes all ports, but the valve must first be told to open.
        SerialLibrary.load(Port::awaitClosing);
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
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_MILLIS, 0);
        if (!port.openPort()) {
            throw new IOException("the port " + name + " cannot be opened (error " + port.getLastErrorCode()
                    + "); it may be in use, not a serial port, or closed to you");
        }
        OPEN_PORTS.register();
        writer = new PortWriter(port);
    }

    /** Returns the name that does not depend on the working folder. Links are kept, since they may be more stable. */
    static String fullName(String name) {
        return name.contains("/") ? Path.of(name).toAbsolutePath().normalize().toString() : name;
    }

    /** Tells whether two names lead to one port now. A bare name is one under /dev, or one such as COM3. */
    static boolean isSame(String one, String other) {
        try {
            return one.equals(other)
                    || one.matches("(?i)COM\\d+") && one.equalsIgnoreCase(other)
                    || Folders.isSameFile(pathOf(one), pathOf(other));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static Path pathOf(String name) {
        return name.contains("/") ? Path.of(name) : Path.of("/dev", name);
    }

    /** Discards what a board has sent before anyone listened. */
    void discardBacklog() {
        for (int round = 0; round < DISCARD_ROUNDS && (round == 0 || port.bytesAvailable() >= BACKLOG_BYTES); round++) {
            port.flushIOBuffers();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(DISCARD_MILLIS));
        }
    }

    private static void awaitClosing() {
        try {
            OPEN_PORTS.awaitAdvanceInterruptibly(OPEN_PORTS.arrive(), FAREWELL_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException | TimeoutException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Reads only what has arrived. The time limit of a read that waits is a setting of the terminal, which any other
     * program can take away.
     */
    @Override
    public byte[] read() throws IOException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(READ_MILLIS);
        int waiting = port.bytesAvailable();
        while (waiting == 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(POLL_MICROS));
            waiting = port.bytesAvailable();
        }
        int count = waiting > 0 ? port.readBytes(buffer, Math.min(waiting, buffer.length)) : waiting;
        if (count < 0) {
            throw new IOException("the port " + name + " is gone");
        }
        return Arrays.copyOf(buffer, count);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (!writer.write(bytes)) {
            throw new IOException("the port " + name + " is gone");
        }
    }

    @Override
    public boolean isBlocked() {
        return writer.isBlocked();
    }

    @Override
    public void close() {
        writer.close();
        port.closePort();
        OPEN_PORTS.arriveAndDeregister();
    }
}
