package org.lungbench.devices.internal.serial;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;

/**
 * The board's side of the protocol, in front of another device's connection.
 */
final class Emulator {
    /** Samples wait until a frame holds this many seconds of them. */
    private static final double FRAME_TIME = 0.002;

    private final Wire wire;
    private final Connection device;
    private final Consumer<String> log;
    private final Queue<Frame> commands = new ConcurrentLinkedQueue<>();

    private final ByteBuffer data = Frame.buffer(Frame.MAX_PAYLOAD);
    private final FrameDecoder decoder = new FrameDecoder();
    private volatile boolean stopped;
    private volatile String failure = "";
    private boolean streaming;
    private boolean shut;
    private int sent;
    private int obeyed = -1;
    private long next;

    Emulator(Wire wire, Connection device, Consumer<String> log) {
        this.wire = wire;
        this.device = device;
        this.log = log;
    }

    void stop() {
        stopped = true;
    }

    /** Samples, and so times the valve, whether or not a host listens. */
    void run(boolean plain) throws IOException, LungbenchException {
        Thread listener = new Thread(this::listen, "lungbench-emulator");
        listener.setDaemon(true);
        listener.start();
        while (!stopped) {
            while (!commands.isEmpty()) {
                obey(commands.remove());
            }
            Optional<Block> block = device.read();
            if (block.isPresent()) {
                if (plain) {
                    print(block.get());
                } else {
                    frame(block.get());
                }
            }
        }
        if (!failure.isEmpty()) {
            throw new IOException(failure);
        }
    }

    private void listen() {
        try {
            while (!stopped) {
                commands.addAll(decoder.feed(wire.read()));
            }
        } catch (IOException e) {
            failure = stopped ? "" : String.valueOf(e.getMessage());
            stopped = true;
        }
    }

    private void obey(Frame command) throws IOException, LungbenchException {
        boolean repeated = command.sequence() == obeyed;
        obeyed = command.sequence();
        ByteBuffer content = command.content();
        switch (command.type()) {
            case Frame.START -> {
                device.release();
                data.clear();

                streaming = true;
                send(Frame.HELLO, Hello.encode(device.instrument()));
            }
            case Frame.STOP, Frame.OPEN -> {
                device.release();
                streaming &= command.type() == Frame.OPEN;
                log.accept("told to open");
            }
            case Frame.CLOSE -> {
                if (!repeated && !shut && content.remaining() == 2) {
                    device.shut(Math.min(Connection.LONGEST_CLOSURE, Short.toUnsignedInt(content.getShort()) / 1000.0));
                }
            }
            case Frame.VENTILATE -> {
                if (!repeated) {
                    device.play(
                            Signal.generate(content.remaining() / Float.BYTES, i -> content.getFloat(Float.BYTES * i)));
                }
            }
            default -> log.accept("an unknown command was ignored");
        }
    }

    private void frame(Block block) throws IOException {
        if (block.shut() != shut || block.first() != next) {
            flush();
        }
        if (block.shut() != shut) {
            shut = block.shut();
            log.accept(shut ? "valve closed" : "valve opened");
        }
        int width = Float.BYTES * block.channels().size();
        for (int i = 0; i < block.size(); i++) {
            if (data.position() == 0) {
                data.putInt((int) (block.first() + i)).put((byte) (shut ? 1 : 0));
            }
            for (Signal channel : block.channels()) {
                data.putFloat((float) channel.get(i));
            }
            if (data.remaining() < width
                    || (data.position() - Frame.DATA_HEAD) / width
                            >= FRAME_TIME * device.instrument().rate()) {
                flush();
            }
        }
        next = block.first() + block.size();
    }

    private void flush() throws IOException {
        if (streaming && data.position() > 0) {
            send(Frame.DATA, Arrays.copyOf(data.array(), data.position()));
        }
        data.clear();
    }

    private void send(char type, byte[] payload) throws IOException {
        wire.write(new Frame(type, sent++ & 0xff, payload).encode());
    }

    private void print(Block block) throws IOException {
        for (int i = 0; i < block.size(); i++) {
            StringBuilder line = new StringBuilder().append(block.first() + i);
            for (Signal channel : block.channels()) {
                line.append(',').append((float) channel.get(i));
            }
            wire.write(line.append("\r\n").toString().getBytes(US_ASCII));
        }
    }
}
