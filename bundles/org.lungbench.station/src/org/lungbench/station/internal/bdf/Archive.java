package org.lungbench.station.internal.bdf;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.StationListener;
import org.lungbench.station.internal.Alarms;
import org.lungbench.station.internal.Journal;
import org.lungbench.station.internal.Threads;

/**
 * Learns what becomes of the session's files, on the thread that writes them, and does the slow work on finished ones
 * on a thread of its own. Times are in s since the session began.
 */
public final class Archive {
    /** In bytes. */
    public static final double MEGABYTE = 1e6;
    /** The first files are remembered, for the analysis of a short session. */
    private static final int REMEMBERED = 100;

    private final Journal journal;
    private final Alarms alarms;
    private final StationListener listener;
    private final Retention retention;
    private final double lowDisk;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(job -> Threads.daemon("archive", job));
    private final List<Path> firstFiles = new CopyOnWriteArrayList<>();
    /** A summary that still waits is replaced by a later one of its day. */
    private final Map<LocalDate, Result> unwritten = new ConcurrentHashMap<>();

    private volatile Optional<Path> latest = Optional.empty();
    private volatile int files;
    private volatile Optional<String> loss = Optional.empty();

    /** Takes the free space in bytes below which the disk is low. */
    public Archive(Journal journal, Alarms alarms, StationListener listener, Retention retention, double lowDisk) {
        this.journal = journal;
        this.alarms = alarms;
        this.listener = listener;
        this.retention = retention;
        this.lowDisk = lowDisk;
    }

    public List<Path> firstFiles() {
        return List.copyOf(firstFiles);
    }

    public Optional<Path> latest() {
        return latest;
    }

    public int files() {
        return files;
    }

    /** Says why some recording is not where the user expects it, if one is not. */
    public Optional<String> loss() {
        return loss;
    }

    void begun(Path file, double time) {
        if (files++ < REMEMBERED) {
            firstFiles.add(file);
        }
        latest = Optional.of(file);
        journal.add(time, "recording to " + file);
    }

    void closed(Path file, double time) {
        later(() -> {
            try {
                listener.fileClosed(file);
            } catch (LungbenchException e) {
                loss = Optional.of("a file was recorded but not filed: " + e.getMessage());
                throw e;
            }
            retention.closed(file, time);
        });
    }

    /** The open file had lost its name, its folder or some of its bytes, and has been written again. */
    void restored(Path file, boolean withFolder) {
        String text = (withFolder ? "the folder of " : "") + file
                + " was removed, moved or cut short; the file was written anew, whole";
        if (withFolder && files > 1) {
            text += ", but the session's earlier files are no longer there";
            loss = Optional.of(text);
        }
        alarms.raise(Alarm.Kind.FOLDER, text);
    }

    void freeSpace(Path folder, long bytes) {
        String text = "only " + Math.round(bytes / MEGABYTE) + " MB are free in " + folder;
        alarms.update(Alarm.Kind.DISK, "", bytes < lowDisk ? Optional.of(text) : Optional.empty());
    }

    /** Writes a day's summary beside the recording, as a page and for programs. */
    public void summarise(LocalDate date, Result summary) {
        unwritten.put(date, summary);
        later(() -> {
            Optional<Result> latestOfDay = Optional.ofNullable(unwritten.remove(date));
            if (latestOfDay.isPresent() && !firstFiles.isEmpty()) {
                save(date, latestOfDay.get(), firstFiles.get(0));
            }
        });
    }

    private static void save(LocalDate date, Result summary, Path first) throws LungbenchException {
        String stem = String.valueOf(first.getFileName()).replaceFirst("\\.[^.]*$", "") + "-day-" + date;
        Report report = new Report(
                List.of(summary.with(summary.provenance().withInput(first.toString()))), List.of(), Unit.of("kPa"));
        for (String extension : List.of(".json", ".html")) {
            report.save(first.resolveSibling(stem + extension));
        }
    }

    @FunctionalInterface
    private interface Job {
        void run() throws LungbenchException;
    }

    private void later(Job job) {
        worker.execute(() -> {
            try {
                job.run();
            } catch (LungbenchException | RuntimeException e) {
                alarms.raise(Alarm.Kind.FILING, String.valueOf(e.getMessage()));
            }
        });
    }

    /** Waits until all the work is done. */
    public void close() {
        CompletableFuture.runAsync(worker::shutdown, worker).join();
    }
}
