package org.lungbench.station.commands.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.InputException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.Folders;
import org.lungbench.core.units.Numbers;

/** The rotating log of sessions without a window: five files of 1 MB in the user's folder. */
final class StationLog implements AutoCloseable {
    private static final int MOST_WAITING = 2000;
    private static final long TELL_MILLIS = 50;

    private final Optional<FileHandler> handler;

    private final Consumer<String> terminal;
    private final Queue<String> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final AtomicLong skipped = new AtomicLong();
    private final ScheduledExecutorService teller =
            Executors.newSingleThreadScheduledExecutor(Supervisor.daemons("terminal"));

    /** A log that cannot be opened is no reason not to measure. */
    StationLog(Consumer<String> terminal) {
        this.terminal = terminal;
        handler = open(waiting::add);
        teller.scheduleWithFixedDelay(this::tellWaiting, 0, TELL_MILLIS, TimeUnit.MILLISECONDS);
    }

    private static Optional<FileHandler> open(Consumer<String> warn) {
        try {
            String folder = Folders.create(UserFolder.resolve("logs")).toString();
            FileHandler opened = new FileHandler(folder.replace("%", "%%") + "/station-%g.log", 1 << 20, 5, true);
            opened.setEncoding(UTF_8.name());
            opened.setFormatter(new java.util.logging.Formatter() {
                @Override
                public String format(@Nullable LogRecord entry) {
                    return Instant.now().truncatedTo(ChronoUnit.SECONDS) + " "
                            + Objects.requireNonNull(entry).getMessage() + "\n";
                }
            });
            return Optional.of(opened);
        } catch (IOException | InputException e) {
            warn.accept("warning: no log is kept: " + e.getMessage());
            return Optional.empty();
        }
    }

    void add(String line) {
        handler.ifPresent(each -> each.publish(new LogRecord(Level.INFO, line.replaceAll("\\p{Cntrl}", " "))));
    }

    /** Logs a line, and keeps it for the terminal. Any thread may call it, and a terminal that hangs holds up none. */
    void addAndTell(String line) {
        add(line);
        if (!waiting.offer(line)) {
            skipped.incrementAndGet();
        }
    }

    /** Returns when the terminal has taken every line. */
    synchronized void tellWaiting() {
        while (!waiting.isEmpty()) {
            terminal.accept(waiting.remove());
        }
        long count = skipped.getAndSet(0);
        if (count > 0) {
            terminal.accept("(" + Numbers.count(count, "message") + " went unread; see the log)");
        }
    }

    @Override
    public void close() {
        teller.shutdown();
        tellWaiting();
        handler.ifPresent(FileHandler::close);
    }
}
