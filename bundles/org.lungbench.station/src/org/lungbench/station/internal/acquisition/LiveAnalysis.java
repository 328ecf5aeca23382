package org.lungbench.station.internal.acquisition;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.StationProtocol;
import org.lungbench.station.internal.Alarms;
import org.lungbench.station.internal.Journal;
import org.lungbench.station.internal.Threads;

/** Measures occlusions on a thread of its own. When it falls behind, it skips them and says so. */
public final class LiveAnalysis {
    private static final int KEPT = 1000;
    private static final int BACKLOG = 16;

    /** So many closures in a row without a value are more than a restless subject causes. */
    private static final int MOST_MISSED = 5;
    /** Two rows closer than this, in s, are one occlusion seen in two windows. */
    private static final double SAME = 0.05;

    private static final long PATIENCE_SECONDS = 10;

    /** The analysis of a window. */
    @FunctionalInterface
    public interface OnWindow {
        Result on(Recording recording) throws LungbenchException;
    }

    /** The value that is shown, the analysis that gives it, and who takes each accepted one. */
    public record Measure(StationProtocol.LiveValue value, OnWindow analysis, DoubleConsumer accepted) {}

    private final Optional<Measure> method;
    private final Journal journal;
    private final Alarms alarms;
    private final ThreadPoolExecutor worker = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(BACKLOG), job -> Threads.daemon("analysis", job));
    private final AtomicInteger pending = new AtomicInteger();

    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong rejected = new AtomicLong();
    private volatile List<Row> rows = List.of();
    private volatile double median = Double.NaN;
    private int missedInARow;
    private double latest = Double.NEGATIVE_INFINITY;

    public LiveAnalysis(Optional<Measure> method, Journal journal, Alarms alarms) {
        this.alarms = alarms;
        this.method = method;
        this.journal = journal;
    }

    /** Looks for new occlusions that start between two times. It never waits. */
    public void request(Window window, double from, double before, boolean expected) {
        if (method.isEmpty()) {
            return;
        }
        if (worker.getQueue().remainingCapacity() == 0) {
            alarms.raise(
                    Alarm.Kind.ANALYSIS,
                    "the live analysis fell behind and missed occlusions; the file holds them all");
            return;
        }
        window.snapshot().ifPresent(recording -> {
            pending.incrementAndGet();
            worker.execute(() -> {
                try {
                    measure(recording, from, before, expected);
                } catch (LungbenchException e) {
                    alarms.raise(Alarm.Kind.ANALYSIS, "the live analysis failed: " + e.getMessage());
                } finally {
                    pending.decrementAndGet();
                }
            });
        });
    }

    private void measure(Recording recording, double from, double before, boolean expected) throws LungbenchException {
        Result result = method.orElseThrow().analysis().on(recording);
        List<Row> fresh = result.rows().stream()
                .filter(row -> row.number("time") > Math.max(from, latest + SAME) && row.number("time") < before)
                .toList();
        fresh.forEach(this::add);
        if (fresh.isEmpty() && expected) {
            String why = result.failure()
                    .filter(cause -> result.rows().isEmpty())
                    .map(LungbenchException::getMessage)
                    .orElse("the flow did not stop, or the pressure did not change");
            missed(before, "the closure gave no measurement: " + why);
        }
    }

    private void missed(double time, String why) {
        journal.add(time, why);
        if (++missedInARow >= MOST_MISSED) {
            alarms.update(
                    Alarm.Kind.MEASUREMENT,
                    "",
                    Optional.of(MOST_MISSED + " closures in a row gave no value; lately " + why));
        }
    }

    private void add(Row row) {
        latest = row.number("time");
        rows = Stream.concat(rows.stream().skip(rows.size() == KEPT ? 1 : 0), Stream.of(row))
                .toList();
        if (!row.is("accepted")) {
            rejected.incrementAndGet();
            missed(latest, "rejected, " + row.text("reason"));
            return;
        }
        missedInARow = 0;
        alarms.update(Alarm.Kind.MEASUREMENT, "", Optional.empty());
        StationProtocol.LiveValue value = method.orElseThrow().value();
        String name = value.field().name();
        List<Row> good = rows.stream().filter(each -> each.is("accepted")).toList();
        double running = Signal.medianOf(good, each -> each.number(name));
        median = running;
        method.orElseThrow().accepted().accept(row.number(name));
        long count = accepted.incrementAndGet();
        journal.add(latest, pressure -> {
            Unit unit = value.field().unit().forPeople(pressure);
            return value.label() + " " + unit.format(row.number(name)) + "; median " + unit.format(running) + ", "
                    + count + " accepted";
        });
    }

    public long accepted() {
        return accepted.get();
    }

    public int pending() {
        return pending.get();
    }

    public List<Row> rows() {
        return rows;
    }

    public void describe(Row.Builder status) {
        if (method.isPresent()) {
            Field field = method.get().value().field();
            status.number(field.name(), field.unit(), median)
                    .count("accepted", accepted.get())
                    .count("rejected", rejected.get());
        }
    }

    /** Lets the backlog finish, but not for ever. */
    public void close() {
        worker.shutdown();
        try {
            worker.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        worker.shutdownNow();
    }
}
