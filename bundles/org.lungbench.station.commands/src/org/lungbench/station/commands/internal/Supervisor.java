package org.lungbench.station.commands.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Row;
import org.lungbench.station.Station;

/** Does what a running station owes to others: its status, the operator's requests, metrics and systemd's watchdog. */
final class Supervisor implements AutoCloseable {
    private static final long REQUESTS_MILLIS = 100;
    private static final long STATUS_MILLIS = 1000;
    private static final long METRICS_MILLIS = 5000;
    private static final long WATCHDOG_MILLIS = 500;

    @FunctionalInterface
    private interface Job {
        void run() throws IOException, LungbenchException;
    }

    private final Station station;
    private final StatusPublisher publisher;
    private final Optional<MetricsFile> metrics;
    private final Consumer<String> messages;
    /** Each has a thread of its own, so that a disk that hangs under one does not stop the others. */
    private final List<ScheduledExecutorService> threads = new ArrayList<>();

    /** It alone goes on while the recording is analysed. */
    private final Optional<ScheduledExecutorService> watchdog;

    private final Set<String> failing = ConcurrentHashMap.newKeySet();
    private volatile boolean ended;

    Supervisor(
            Station station,
            StatusPublisher.Identity identity,
            Optional<MetricsFile> metrics,
            Consumer<String> messages) {
        this.station = station;
        this.metrics = metrics;
        this.messages = messages;
        publisher = new StatusPublisher(station, identity);
        threads.add(repeat("the status", STATUS_MILLIS, publisher::publish));
        threads.add(repeat("requests", REQUESTS_MILLIS, publisher::answer));
        metrics.ifPresent(
                file -> threads.add(repeat("the metrics", METRICS_MILLIS, () -> file.write(station, !ended))));
        watchdog = ServiceManager.isPresent()
                ? Optional.of(repeat("systemd's watchdog", WATCHDOG_MILLIS, this::feedWatchdog))
                : Optional.empty();
    }

    static ThreadFactory daemons(String name) {
        return job -> {
            Thread thread = new Thread(job, "lungbench-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** A lost link does not starve the watchdog, since a restart would not mend it. */
    private void feedWatchdog() throws IOException {
        if (ended || station.isResponsive()) {
            Row status = station.status();
            ServiceManager.send("READY=1\nWATCHDOG=1\nSTATUS=link " + status.text("link") + ", health "
                    + status.text("health") + "\n");
        }
    }

    private ScheduledExecutorService repeat(String name, long millis, Job job) {
        ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(daemons("supervisor"));
        thread.scheduleWithFixedDelay(() -> attempt(name, job), 0, millis, TimeUnit.MILLISECONDS);
        return thread;
    }

    /** A job that fails is tried again, and reported once until it has worked again. */
    private void attempt(String name, Job job) {
        try {
            job.run();
            failing.remove(name);
        } catch (IOException | LungbenchException | RuntimeException e) {
            if (failing.add(name)) {
                messages.accept("warning: " + name + " cannot be served: " + e.getMessage());
            }
        }
    }

    /** Writes the last metrics and withdraws the status, so that neither waits for the analysis or the terminal. */
    void ended() {
        ended = true;
        threads.forEach(ExecutorService::shutdown);
        try {
            for (ExecutorService thread : threads) {
                thread.awaitTermination(Operator.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        metrics.ifPresent(file -> attempt("the metrics", () -> file.write(station, false)));
        publisher.close();
    }

    @Override
    public void close() {
        watchdog.ifPresent(ExecutorService::shutdown);
        if (!ended) {
            ended();
        }
    }
}
