package org.lungbench.station.internal.bdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;

/** The thread that writes records, so that a slow disk does not hold up the valve. */
final class Scribe {

    /**
     * Two minutes of records may wait. Beyond that the acquisition waits too, and the device counts what it drops.
     */
    private static final int BACKLOG = 240;

    /** A record, and the file's time if it is the first of one. No bytes end the session. */
    private record Page(byte[] bytes, Optional<LocalDateTime> start) {}

    private final BdfLayout layout;
    private final FileNames names;
    private final Consumer<Path> begun;
    private final BlockingQueue<Page> queue = new ArrayBlockingQueue<>(BACKLOG);
    private final CompletableFuture<Void> done;
    private volatile Optional<Path> first = Optional.empty();
    private volatile Path path = Path.of("");
    private volatile int files;
    private Optional<BdfFile> file = Optional.empty();
    private volatile Optional<LungbenchException> failure = Optional.empty();

    Scribe(BdfLayout layout, FileNames names, Consumer<Path> begun) {
        this.layout = layout;
        this.names = names;
        this.begun = begun;
        done = CompletableFuture.runAsync(this::run, job -> {
            Thread thread = new Thread(job, "lungbench-recorder");
            thread.setDaemon(true);
            thread.start();
        });
    }

    private void run() {
        try (Closeable last = this::closeFile) {
            for (Page page = queue.take(); page.bytes().length > 0; page = queue.take()) {
                write(page);
                if (queue.isEmpty()) {
                    file.orElseThrow().sync();
                }
            }
        } catch (IOException | InterruptedException e) {
            failure = Optional.of(new InputException(
                    path,
                    "it could not be written further ("
                            + (e instanceof FileSystemException fault
                                    ? Objects.requireNonNullElse(
                                            fault.getReason(), fault.getClass().getSimpleName())
                                    : e.getMessage())
                            + "); what was recorded until then is whole"));
        }
    }

    private void write(Page page) throws IOException {
        if (page.start().isEmpty()) {
            file.orElseThrow().append(page.bytes());
            return;
        }
        closeFile();
        path = names.next(page.start().get());
        file = Optional.of(new BdfFile(path, layout.header(page.start().get()), page.bytes()));
        first = first.or(() -> Optional.of(path));
        files++;
        begun.accept(path);
    }

    private void closeFile() throws IOException {
        Optional<BdfFile> open = file;
        file = Optional.empty();
        if (open.isPresent()) {
            open.get().close();
        }
    }

    void submit(byte[] record, Optional<LocalDateTime> start) {
        try {
            boolean taken = false;
            while (!taken && !done.isDone()) {
                taken = queue.offer(new Page(record, start), 100, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** Throws what stopped the writing, if anything has. */
    void check() throws LungbenchException {
        if (done.isDone()) {
            done.join();
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }

    void finish() throws LungbenchException {
        submit(new byte[0], Optional.empty());
        done.join();
        check();
    }

    int files() {
        return files;
    }

    Optional<Path> first() {
        return first;
    }
}
