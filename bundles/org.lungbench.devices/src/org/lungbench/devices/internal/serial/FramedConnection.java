package org.lungbench.devices.internal.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Numbers;
import org.lungbench.station.Alarm;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.station.Instrument;

/** The host's side of the framed protocol. */
final class FramedConnection implements Connection {
    /**
     * When a silent board is told to start, in ms. Many boards restart when their port is opened. The boot loader of a
     * Mega 2560, stk500v2, then waits for 1 s, or for 5 s after any byte that it gets.
     */
    private static final List<Long> START_TIMES = List.of(0L, 2000L, 8000L);

    private static final long GIVE_UP_MILLIS = 8500;
    /** A board that runs has answered a command within this time. */
    private static final long ANSWER_MILLIS = 300;
    /** A board that counts in 16 bits goes round after so many samples. */
    private static final int SHORT_CYCLE = 1 << 16;

    private final Wire wire;
    private final FrameDecoder decoder = new FrameDecoder();
    private final Deque<Frame> frames = new ArrayDeque<>();
    private final Hello hello;
    private final double flowSign;
    private int sent;
    private int received;
    private long lost;
    private long next = -1;
    /** The count that the board should send next.  */
    private int expected;

    private final long damagedBefore;
    private String text = "";

    FramedConnection(Wire wire, boolean invertFlow) throws IOException, LungbenchException {
        this.wire = wire;
        flowSign = invertFlow ? -1 : 1;
        hello = greet();
        damagedBefore = decoder.damaged();
    }

    private Hello greet() throws IOException, LungbenchException {
        Deque<Long> due = new ArrayDeque<>(START_TIMES);
        long began = System.nanoTime();
        long asked = 0;
        byte[] heard = {};
        for (long now = 0; now < GIVE_UP_MILLIS || !due.isEmpty(); now = millisSince(began)) {
            boolean isDue = !due.isEmpty() && now >= due.element();
            // A board that sends has left its boot loader.
            if (isDue || heard.length > 0 && now - asked >= ANSWER_MILLIS) {
                send(Frame.START, new byte[0]);
                asked = now;
            }
            if (isDue) {
                due.remove();
            }
            heard = wire.read();
            frames.addAll(decoder.feed(heard));
            while (!frames.isEmpty()) {
                Frame frame = frames.remove();
                if (frame.type() == Frame.HELLO) {
                    received = frame.sequence();
                    return Hello.parse(frame.payload());
                }
            }
        }
        throw new IOException(
                (decoder.hasStrayBytes() ? "the board sends, but no frame that can be read" : "no board answers")
                        + "; check baud, or state the columns of a board that prints lines");
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    private void send(char type, byte[] payload) throws IOException {
        wire.write(new Frame(type, sent++ & 0xff, payload).encode());
    }

    @Override
    public Instrument instrument() {
        return hello.instrument();
    }

    @Override
    public Optional<Block> read() throws IOException, LungbenchException {
        if (frames.isEmpty()) {
            frames.addAll(decoder.feed(wire.read()));
        }
        while (!frames.isEmpty()) {
            Frame frame = frames.remove();
            if (frame.sequence() == received && frame.type() != Frame.DATA) {
                continue;
            }
            lost += (frame.sequence() - received - 1) & 0xff;
            received = frame.sequence();
            if (frame.type() == Frame.TEXT) {
                text = new String(frame.payload(), UTF_8).strip();
            } else if (frame.type() == Frame.DATA) {
                return Optional.of(block(frame.content()));
            }
        }
        return Optional.empty();
    }

    private Block block(ByteBuffer data) throws IOException, LungbenchException {
        int width = hello.factors().length;
        int bytes = data.remaining() - Frame.DATA_HEAD;
        if (bytes <= 0 || bytes % (Float.BYTES * width) != 0) {
            throw new LungbenchException(
                    Alarm.Kind.DEVICE.cause(),
                    "the board sent a data frame that does not hold whole samples of its "
                            + Numbers.count(width, "channel"));
        }
        // The count has 32 bits, and at 10 kHz goes round in five days.
        int step = next < 0 ? 0 : data.getInt(0) - expected;
        if (step < 0
                && step >= -SHORT_CYCLE
                && step + SHORT_CYCLE < instrument().rate()) {
            step += SHORT_CYCLE;
        }
        if (step < 0) {
            throw new IOException("the board has restarted");
        }
        long first = next < 0 ? Integer.toUnsignedLong(data.getInt(0)) : next + step;
        int size = bytes / Float.BYTES / width;
        next = first + size;
        expected = data.getInt(0) + size;
        List<Signal> channels = new ArrayList<>();
        for (int k = 0; k < width; k++) {
            int start = Frame.DATA_HEAD + Float.BYTES * k;
            double factor = hello.factors()[k] * (k == instrument().indexOf(Role.FLOW) ? flowSign : 1);
            channels.add(Signal.generate(size, i -> {
                float value = data.getFloat(start + Float.BYTES * i * width);
                return Float.isFinite(value) ? factor * value : Double.NaN;
            }));
        }
        return new Block(first, channels, (data.get(4) & 1) != 0);
    }

    @Override
    public void shut(double seconds) throws IOException {
        short millis = (short) Math.round(1000 * Math.min(seconds, LONGEST_CLOSURE));
        send(Frame.CLOSE, Frame.buffer(2).putShort(millis).array());
    }

    @Override
    public void play(Signal flow) throws IOException {
        int most = Frame.MAX_PAYLOAD / Float.BYTES;
        for (int from = 0; from < flow.size(); from += most) {
            ByteBuffer values = Frame.buffer(Float.BYTES * Math.min(most, flow.size() - from));
            for (int i = from; values.hasRemaining(); i++) {
                values.putFloat((float) flow.get(i));
            }
            send(Frame.VENTILATE, values.array());
        }
    }

    @Override
    public void release() throws IOException {
        send(Frame.OPEN, new byte[0]);
    }

    @Override
    public String health() {
        return Stream.of(
                        lost == 0 ? "" : Numbers.count(lost, "frame") + " lost",
                        unreadable() == 0 ? "" : Numbers.count(unreadable(), "bad checksum"),
                        wire.isBlocked() ? "the board takes no commands" : "",
                        text)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    @Override
    public long unreadable() {
        return decoder.damaged() - damagedBefore;
    }

    @Override
    public boolean invertsFlow() {
        return flowSign < 0;
    }

    @Override
    public void close() {
        try (wire) {
            send(Frame.STOP, new byte[0]);
            // Closing a port discards what is unsent. Silence shows that the board has heard.
            long began = System.nanoTime();
            boolean streaming = true;
            while (streaming && millisSince(began) < ANSWER_MILLIS) {
                streaming = wire.read().length > 0;
            }
        } catch (IOException e) {
            // The link is gone, and the time limit of the last command opens the valve.
            return;
        }
    }
}
