package org.lungbench.station.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** Measures occlusions on a thread of its own. When it falls behind, it skips them and says so. */
final class LiveAnalysis {
    private static final int KEPT = 1000;
    private static final int BACKLOG = 16;
    /** Two rows closer than this, in s, are one occlusion seen in two windows. */
    private static final double SAME = 0.05;

    private static final long PATIENCE_SECONDS = 10;

    /** The analysis of a window. */
    @FunctionalInterface
    interface Measure {
        Result on(Recording recording) throws LungbenchException;
    }

    private final Optional<Measure> method;
    private final Journal journal;
    private final ThreadPoolExecutor worker = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(BACKLOG), job -> Session.thread("analysis", job));
    private final AtomicInteger pending = new AtomicInteger();
    private final AtomicLong skipped = new AtomicLong();
    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong rejected = new AtomicLong();
    private volatile List<Row> rows = List.of();
    private volatile double median = Double.NaN;
    private double latest = Double.NEGATIVE_INFINITY;

    LiveAnalysis(Optional<Measure> method, Journal journal) {
        this.method = method;
        this.journal = journal;
    }

    /** Looks for new occlusions that start before a time. It never waits. */
    void request(Window window, double before, boolean expected) {
        if (method.isEmpty()) {
            return;
        }
        if (worker.getQueue().remainingCapacity() == 0) {
            skipped.incrementAndGet();
            return;
        }
        window.snapshot().ifPresent(recording -> {
            pending.incrementAndGet();
            worker.execute(() -> {
                try {
                    measure(recording, before, expected);
                } catch (LungbenchException e) {
                    journal.add(before, "the live analysis failed: " + e.getMessage());
                } finally {
                    pending.decrementAndGet();
                }
            });
        });
    }

    private void measure(Recording recording, double before, boolean expected) throws LungbenchException {
        Result result = method.orElseThrow().on(recording);
        List<Row> fresh = result.rows().stream()
                .filter(row -> row.number("time") > latest + SAME && row.number("time") < before)
                .toList();
        fresh.forEach(this::add);
        if (fresh.isEmpty() && expected) {
            journal.add(
                    before,
                    "the closure gave no measurement: "
                            + result.failure()
                                    .filter(cause -> result.rows().isEmpty())
                                    .map(LungbenchException::getMessage)
                                    .orElse("the flow did not stop"));
        }
    }

    private void add(Row row) {
        latest = row.number("time");
        rows = Stream.concat(rows.stream().skip(rows.size() == KEPT ? 1 : 0), Stream.of(row))
                .toList();
        if (!row.is("accepted")) {
            rejected.incrementAndGet();
            journal.add(latest, "rejected, " + row.text("reason"));
            return;
        }
        double running = Signal.of(rows.stream()
                        .filter(each -> each.is("accepted"))
                        .mapToDouble(each -> each.number("rint"))
                        .toArray())
                .median();
        median = running;
        long count = accepted.incrementAndGet();
        journal.add(latest, pressure -> {
            Unit unit = Unit.RESISTANCE.forPeople(pressure);
            return "Rint " + unit.format(row.number("rint")) + "; median " + unit.format(running) + ", " + count
                    + " accepted";
        });
    }

    long accepted() {
        return accepted.get();
    }

    int pending() {
        return pending.get();
    }

    long skipped() {
        return skipped.get();
    }

    List<Row> rows() {
        return rows;
    }

    void describe(Row.Builder status) {
        if (method.isPresent()) {
            status.number("rint", Unit.RESISTANCE, median)
                    .count("accepted", accepted.get())
                    .count("rejected", rejected.get());
        }
    }

    /** Lets the backlog finish, but not for ever. */
    void close() {
        worker.shutdown();
        try {
            worker.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        worker.shutdownNow();
    }
}
