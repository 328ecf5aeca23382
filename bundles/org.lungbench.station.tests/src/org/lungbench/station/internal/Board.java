package org.lungbench.station.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.lungbench.testing.Expect.eventually;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.zip.CRC32;
import org.lungbench.testing.Checkout;

/**
 * A simulated board on a pseudo-terminal, in real time. It is written from the protocol's manual and shares no code
 * with the driver. A test sets its fields to give it faults, before or after it starts.
 */
final class Board implements AutoCloseable {
    /** Its lung, in Pa, L and s. */
    static final double RESISTANCE = 500;

    static final double ELASTANCE = 2000;
    static final double BREATH = 2;
    private static final double PEAK_FLOW = 0.6;
    private static final double MOUTHPIECE = 30;

    /** What the valve does when it is told to close. */
    enum Valve {
        CLOSES,
        IGNORES,
        ONLY_REPORTS
    }

    volatile boolean plain;
    volatile boolean ventilated;
    volatile boolean listens = true;
    volatile boolean plays = true;
    volatile Valve valve = Valve.CLOSES;
    volatile double statedRate = 200;
    volatile double trueRate = 200;
    /** How long after the first flows the ventilator begins to play them, in s. */
    volatile double startDelay;
    /** While this is set, nothing passes either way, and then all of it does: what a paused host looks like. */
    volatile boolean stalled;

    volatile double noise = 1;
    volatile DoubleUnaryOperator pressureSensor = value -> value;
    volatile DoubleUnaryOperator flowSensor = value -> value;
    volatile LongUnaryOperator counter = number -> number;
    /** Takes a sample's number and its line, and gives what is printed. */
    volatile BiFunction<Long, String, String> printer = (number, line) -> line;

    /** The flow at each moment at which the valve closed. */
    final List<Double> closedAt = new CopyOnWriteArrayList<>();

    private final Path port;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Queue<ByteBuffer> commands = new ConcurrentLinkedQueue<>();
    private final Queue<Double> queue = new ArrayDeque<>();
    private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    private Optional<Process> cable = Optional.empty();
    private volatile long number;
    private boolean streaming;
    private int sequence;
    private long shutUntil;
    private long playsFrom;
    private double phase;
    private double volume;
    private double flow;

    Board(Path port) {
        this.port = port;
    }

    Path port() {
        return port;
    }

    /** Returns the time since it started, in s. */
    double time() {
        return number / trueRate;
    }

    void start() throws Exception {
        Checkout.needsProgram("socat");
        String terminal = "pty,raw,echo=0,link=" + port;
        Path log = port.resolveSibling("socat.log");
        Process socat = new ProcessBuilder(
                        listens
                                ? List.of("socat", "-d", "-d", "STDIO", terminal)
                                : List.of("socat", "-d", "-d", "-u", "STDIN", terminal))
                .redirectError(log.toFile())
                .start();
        cable = Optional.of(socat);
        // The port exists before socat has made it raw, and until then it would echo and alter the bytes.
        eventually("the port", () -> Files.readString(log).contains("starting data transfer loop"));
        inBackground(() -> listen(new DataInputStream(socat.getInputStream())));
        inBackground(() -> sample(socat.getOutputStream()));
    }

    /** The job ends with an exception when the cable is taken away. */
    private static void inBackground(Callable<Boolean> job) {
        Threads.daemon("board", new FutureTask<>(job)).start();
    }

    private boolean listen(DataInputStream in) throws IOException {
        while (true) {
            byte[] head = new byte[6];
            in.readFully(head);
            byte[] payload = in.readNBytes(little(head).getShort(4));
            in.readInt();
            commands.add(little(new byte[1 + payload.length])
                    .put(head[2])
                    .put(payload)
                    .flip());
        }
    }

    private static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private boolean sample(OutputStream out) throws IOException {
        for (long began = System.nanoTime(); ; number++) {
            LockSupport.parkNanos(began + (long) (1e9 * time()) - System.nanoTime());
            while (!stalled && !commands.isEmpty()) {
                obey(commands.remove());
            }
            // A board that does not listen cannot be asked, so it describes itself again and again.
            if (!listens && number % (long) (trueRate / 5) == 0) {
                greet();
            }
            step();
            if (!stalled) {
                unsent.writeTo(out);
                unsent.reset();
                out.flush();
            }
        }
    }

    private void greet() {
        streaming = true;
        send(
                'H',
                ("lungbench=1\nid=" + port.getParent().getFileName() + "\nrate=" + statedRate + "\nvalve=1\nventilator="
                                + (ventilated ? 1 : 0) + "\nchannel=pressure:Pa\nchannel=flow:L/s:5\n")
                        .getBytes(UTF_8));
    }

    private void obey(ByteBuffer command) {
        char type = (char) command.get();
        if (type == 'V') {
            playsFrom = queue.isEmpty() ? number + Math.round(startDelay * trueRate) : playsFrom;
            while (plays && command.hasRemaining() && queue.size() < trueRate) {
                queue.add((double) command.getFloat());
            }
        } else if (type == 'C' && valve != Valve.IGNORES) {
            shutUntil = number + Math.round(command.getShort() * trueRate / 1000);
            closedAt.add(flow);
        } else if (type != 'C') {
            queue.clear();
            shutUntil = 0;
            streaming &= type != 'X';
        }
        if (type == 'S') {
            greet();
        }
    }

    private void step() {
        boolean shut = number < shutUntil;
        double before = flow;
        double driven = driven();
        flow = shut && valve == Valve.CLOSES ? 0 : driven;
        volume += (before + flow) / 2 / trueRate;
        double pressure =
                ventilated ? RESISTANCE * flow + ELASTANCE * volume : -MOUTHPIECE * flow - RESISTANCE * (driven - flow);
        double readPressure = pressureSensor.applyAsDouble(pressure + noise * random.nextGaussian());
        double readFlow = flowSensor.applyAsDouble(flow + noise * 0.002 * random.nextGaussian());
        long count = counter.applyAsLong(number);
        if (plain) {
            unsent.writeBytes(
                    printer.apply(number, String.format(Locale.ROOT, "%d,%.3f,%.5f\r\n", count, readPressure, readFlow))
                            .getBytes(ISO_8859_1));
        } else if (streaming) {
            send(
                    'D',
                    little(new byte[13])
                            .putInt((int) count)
                            .put((byte) (shut ? 1 : 0))
                            .putFloat((float) readPressure)
                            .putFloat((float) readFlow)
                            .array());
        }
    }

    /** Returns the flow of the queue, or else of the board's own breaths, which begin afresh after a waveform. */
    private double driven() {
        if (!queue.isEmpty() && number >= playsFrom) {
            phase = 0;
            return queue.remove();
        }
        phase += 1 / trueRate / BREATH;
        return PEAK_FLOW * Math.sin(2 * Math.PI * phase);
    }

    private void send(char type, byte[] payload) {
        ByteBuffer frame = little(new byte[10 + payload.length])
                .put((byte) 0xa5)
                .put((byte) 0x5a)
                .put((byte) type)
                .put((byte) sequence++)
                .putShort((short) payload.length)
                .put(payload);
        CRC32 crc = new CRC32();
        crc.update(frame.array(), 2, 4 + payload.length);
        unsent.writeBytes(frame.putInt((int) crc.getValue()).array());
    }

    @Override
    public void close() {
        cable.ifPresent(socat -> {
            socat.destroy();
            // It deletes its port as it ends, which must not happen while the folder is being deleted.
            socat.onExit().completeOnTimeout(socat, 10, TimeUnit.SECONDS).join();
        });
    }
}
