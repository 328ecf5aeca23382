package org.lungbench.station.internal;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Instrument;

/**
 * The connection to a device, which is made anew when it is lost. It puts all blocks on one count of samples.
 */
final class Link implements AutoCloseable {
    private static final long RETRY_NANOS = 250_000_000;
    private final Driver driver;
    private final Instrument instrument;
    private final double silence;
    private Optional<Connection> connection;
    private long lastHeard = System.nanoTime();
    /** The session's number of the sample that the device calls 0, once it is known. */
    private long origin;

    private long next;
    private long heardUpTo;
    private long lastBlock = System.nanoTime();
    private boolean resumed;

    Link(Driver driver, double silence) throws LungbenchException {
        this.driver = driver;
        this.silence = silence;
        Connection first = driver.open();
        connection = Optional.of(first);
        lastHeard = System.nanoTime();
        instrument = driver.using(first::instrument);
        origin = Long.MIN_VALUE;
    }

    Instrument instrument() {
        return instrument;
    }

    Connection connection() {
        return connection.orElseThrow();
    }

    /** Returns the number that a sample taken now would have. */
    long expected() {
        return heardUpTo + Math.round((System.nanoTime() - lastBlock) / 1e9 * instrument.rate());
    }

    /** Reserves the numbers below one. */
    void advance(long position) {
        next = position;
    }

    Optional<Block> read() throws IOException, LungbenchException {
        Optional<Block> read = connection().read();
        if (read.isEmpty()) {
            if (System.nanoTime() - lastHeard > silence * 1e9) {
                throw new IOException("it has sent nothing for " + Unit.TIME.format(silence));
            }
            return read;
        }
        Block block = read.get();
        if (block.channels().size() != instrument.inputs().size()) {
            throw new LungbenchException(
                    "the device sent " + Numbers.count(block.channels().size(), "channel") + ", and announced "
                            + instrument.inputs().size());
        }
        if (origin == Long.MIN_VALUE) {
            origin = (resumed ? Math.max(next + 1, expected() - block.size()) : 0) - block.first();
        }
        long first = origin + block.first();
        if (first < next) {
            throw new IOException("its count of samples went backwards");
        }
        next = first + block.size();
        heardUpTo = next;
        lastHeard = System.nanoTime();
        lastBlock = lastHeard;
        return Optional.of(origin == 0 ? block : new Block(first, block.channels(), block.shut()));
    }

    /** Waits a little, and tries once to connect again. */
    boolean reconnect() throws LungbenchException {
        close();
        LockSupport.parkNanos(RETRY_NANOS);
        try {
            connection = Optional.of(driver.device().instance().open(driver.settings()));
        } catch (IOException e) {
            return false;
        }
        if (!connection().instrument().equals(instrument)) {
            throw new LungbenchException(
                    "another device, or the same with other channels, answered after the link was lost");
        }
        lastHeard = System.nanoTime();
        origin = Long.MIN_VALUE;
        resumed = true;
        return true;
    }

    /** Opens the valve if that can still be said. If not, the time limit of its last command opens it. */
    @Override
    public void close() {
        Optional<Connection> closing = connection;
        connection = Optional.empty();
        closing.ifPresent(open -> {
            try (open) {
                open.release();
            } catch (IOException | LungbenchException | RuntimeException e) {
                return;
            }
        });
    }
}
