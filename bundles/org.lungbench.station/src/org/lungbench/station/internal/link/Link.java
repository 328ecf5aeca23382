package org.lungbench.station.internal.link;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.HostClock;
import org.lungbench.station.Instrument;

/**
 * The connection to a device, which is made anew when it is lost. It puts all blocks on one count of samples, and
 * keeps that count in step with the host's clock. Times are in s.
 */
public final class Link implements AutoCloseable {
    private static final double RETRY = 0.25;
    /** One read counts as at most this much silence. A longer one shows that the host was paused, not the device. */
    private static final double LONGEST_READ = 0.5;
    /** What had piled up before the first read is worked off within this time. */
    private static final double FIRST_BACKLOG = 0.25;
    /** A count may jump ahead of the host's clock by this much, and by this part of the time since the last block. */
    private static final double JUMP_SLACK = 1;

    private static final double JUMP_PART = 0.02;
    /** Readers interpolate over shorter gaps than this many samples. */
    private static final int SHORTEST_GAP = 3;

    private static final long UNKNOWN = Long.MIN_VALUE;

    /** The device sends, but nothing that can be read. */
    public static final class Garbled extends IOException {
        private static final long serialVersionUID = 1L;

        Garbled(String message) {
            super(message);
        }
    }

    private final Driver driver;
    private final Instrument instrument;
    private final double silence;
    private final HostClock host;
    private final boolean paced;
    private final SampleClock clock = new SampleClock();
    private Optional<Connection> connection;
    /** The session's number of the sample that the device calls 0. */
    private long origin = UNKNOWN;

    private long next;
    private long heardUpTo;
    private double lastBlock;
    private double lastRead;
    private double quiet;
    private long unreadableBefore;
    private boolean resumed;
    private long jump;
    /** The host's time since which the first samples may have waited to be read. */
    private double opened;

    private double firstBlock = Double.NaN;

    public Link(Driver driver, double silence) throws LungbenchException {
        this.driver = driver;
        this.silence = silence;
        Connection first = driver.using(() -> driver.device().instance().open(driver.settings()));
        connection = Optional.of(first);
        instrument = driver.using(first::instrument);
        Optional<HostClock> given = driver.using(first::clock);
        host = given.orElse(HostClock.SYSTEM);
        paced = given.isPresent();
        opened = host.seconds();
        lastBlock = opened;
        lastRead = opened;
    }

    public Instrument instrument() {
        return instrument;
    }

    public Connection connection() {
        return connection.orElseThrow();
    }

    HostClock host() {
        return host;
    }

    /** Says what the device sends, if that is not its stated rate. */
    public Optional<String> wrongRate() {
        return clock.isRateWrong()
                ? Optional.of("sends " + Numbers.brief(measuredRate()) + " samples a second, and its rate is given as "
                        + Unit.FREQUENCY.format(instrument.rate()))
                : Optional.empty();
    }

    SampleClock clock() {
        return clock;
    }

    /** Returns the rate by the host's clock, or NaN while that is unknown. */
    public double measuredRate() {
        return instrument.rate() * (1 + clock.rateError());
    }

    /** Tells whether the samples should keep pace with the host's clock. */
    boolean isPaced() {
        return paced;
    }

    /** Returns the number that a sample taken now would have. */
    public long expected() {
        double now = host.seconds();
        double sampled = clock.sampledBy(now);
        return Double.isNaN(sampled)
                ? heardUpTo + Math.round((now - lastBlock) * instrument.rate())
                : Math.round(sampled * instrument.rate());
    }

    /** Returns how long ago the latest sample that was read was taken. */
    public double lateness() {
        if (!paced) {
            return 0;
        }
        double now = host.seconds();
        double sampled =
                now - firstBlock < FIRST_BACKLOG ? Math.max(now - opened, clock.sampledBy(now)) : clock.sampledBy(now);
        return Double.isNaN(sampled) ? 0 : Math.max(0, sampled - heardUpTo / instrument.rate());
    }

    /** Returns the date and time at which a recent sample was taken, if the samples keep pace with a clock. */
    public Optional<Instant> timeOf(long sample) {
        return paced
                ? Optional.of(host.now().minusMillis(Math.round(1000.0 * (expected() - sample) / instrument.rate())))
                : Optional.empty();
    }

    /** Reserves the numbers below one. */
    public void advance(long position) {
        next = position;
    }

    /** Returns by how many samples the device's count has jumped further than time allows, since the last call. */
    long takeJump() {
        long taken = jump;
        jump = 0;
        return taken;
    }

    public Optional<Block> read() throws IOException, LungbenchException {
        Optional<Block> read = connection().read();
        double now = host.seconds();
        quiet = read.isPresent() ? 0 : quiet + Math.min(LONGEST_READ, now - lastRead);
        lastRead = now;
        if (read.isEmpty()) {
            opened = Double.isNaN(firstBlock) ? now : opened;
            if (quiet > silence) {
                throw connection().unreadable() > unreadableBefore
                        ? new Garbled(
                                "for " + Unit.TIME.format(silence) + " the device has sent only what cannot be read: "
                                        + connection().health())
                        : new IOException("it has sent nothing for " + Unit.TIME.format(silence));
            }
            return read;
        }
        Block block = read.get();
        if (block.channels().size() != instrument.inputs().size()) {
            throw new LungbenchException(
                    Alarm.Kind.DEVICE.cause(),
                    "the device sent " + Numbers.count(block.channels().size(), "channel") + ", and announced "
                            + instrument.inputs().size());
        }
        long first = place(block, now);
        next = first + block.size();
        heardUpTo = next;
        lastBlock = now;
        unreadableBefore = connection().unreadable();
        firstBlock = Double.isNaN(firstBlock) ? now : firstBlock;
        if (paced) {
            clock.arrived(now, next / instrument.rate());
        }
        return Optional.of(origin == 0 ? block : new Block(first, block.channels(), block.shut()));
    }

    /** Returns the session's number of a block's first sample. */
    private long place(Block block, double now) throws IOException {
        if (origin == UNKNOWN) {
            origin = (resumed ? estimate(block) : 0) - block.first();
        }
        long first = origin + block.first();
        if (first < next) {
            throw new IOException("its count of samples went backwards");
        }
        if (paced
                && first > next
                && (first - expected()) / instrument.rate() > JUMP_SLACK + JUMP_PART * (now - lastBlock)) {
            jump += first - next;
            origin = estimate(block) - block.first();
        }
        return origin + block.first();
    }

    /** Places a block by the host's clock, after a gap. */
    private long estimate(Block block) {
        clock.restart();
        return Math.max(next + SHORTEST_GAP, expected() - block.size());
    }

    /** Waits a little, and tries once to connect again. */
    public boolean reconnect() throws LungbenchException {
        close();
        host.sleep(RETRY);
        try {
            connection = Optional.of(driver.device().instance().open(driver.settings()));
        } catch (IOException e) {
            return false;
        }
        if (!connection().instrument().equals(instrument)) {
            throw new LungbenchException(
                    Alarm.Kind.DEVICE.cause(),
                    "another device, or the same with other channels, answered after the link was lost");
        }
        lastRead = host.seconds();
        quiet = 0;
        unreadableBefore = 0;
        origin = UNKNOWN;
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
                Log.passedOver(Link.class, "The device could not be told to open its valve", e);
            }
        });
    }
}
