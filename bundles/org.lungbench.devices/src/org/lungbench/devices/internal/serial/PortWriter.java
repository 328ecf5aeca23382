package org.lungbench.devices.internal.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.util.OptionalLong;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Writes to a port on a thread of its own. The library's write ignores its time-out when the other side stops reading,
 * and that must not hold up the recording.
 */
final class PortWriter {
    /** A command that has waited this long, in ns, would come at the wrong moment, and is dropped. */
    private static final long PATIENCE = 500_000_000;

    private static final int MOST_WAITING = 4096;

    private record Message(byte[] bytes, long made) {}

    private final SerialPort port;
    private final BlockingQueue<Message> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
    private final Thread thread = new Thread(this::run, "lungbench-port");
    private volatile OptionalLong writingSince = OptionalLong.empty();
    private volatile boolean failed;
    private volatile boolean closed;

    PortWriter(SerialPort port) {
        this.port = port;
        thread.setDaemon(true);
        thread.setPriority(Thread.MAX_PRIORITY);
        thread.start();
    }

    /** Returns false if the port is gone. */
    boolean write(byte[] bytes) {
        waiting.offer(new Message(bytes, System.nanoTime()));
        return !failed;
    }

    boolean isBlocked() {
        OptionalLong since = writingSince;
        return since.isPresent() && System.nanoTime() - since.getAsLong() > PATIENCE;
    }

    private void run() {
        try {
            for (Message message = waiting.take(); message.bytes().length > 0 && !closed; message = waiting.take()) {
                if (System.nanoTime() - message.made() < PATIENCE) {
                    send(message.bytes());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void send(byte[] bytes) {
        writingSince = OptionalLong.of(System.nanoTime());
        for (int at = 0; at < bytes.length && !failed && !closed; ) {
            int count = port.writeBytes(bytes, bytes.length - at, at);
            failed = count < 0;
            at += count;
            if (count == 0) {
                LockSupport.parkNanos(PATIENCE / 100);
            }
        }
        writingSince = OptionalLong.empty();
    }

    /** Gives what waits a moment to go out. What does not is discarded, which also ends a write that hangs. */
    void close() {
        write(new byte[0]);
        try {
            TimeUnit.NANOSECONDS.timedJoin(thread, PATIENCE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closed = true;
        if (thread.isAlive()) {
            port.flushIOBuffers();
            thread.interrupt();
        }
    }
}
