package org.lungbench.station.internal.bdf;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.station.internal.Threads;

/** The thread that writes records, so that a slow disk does not hold up the valve. */
final class BdfWriter {
    /** Two minutes of records may wait. Beyond that the acquisition waits too, and the device counts what it drops. */
    private static final int BACKLOG = 240;
    /** The file's name and the free space are checked this often, in ms, even while no records come. */
    private static final long CHECK_EVERY = 1000;

    /** A record, the file's date if it is the first of one, and its time in the session. No bytes end the session. */
    private record Page(byte[] bytes, Optional<FileDate> start, double time) {}

    private final BdfLayout layout;
    private final FileNames names;
    private final Archive archive;
    private final BlockingQueue<Page> queue = new ArrayBlockingQueue<>(BACKLOG);
    private final CompletableFuture<Void> done;
    private Path path;
    private Optional<BdfFile> file = Optional.empty();
    private double time;
    private long checked = System.nanoTime();
    private volatile Optional<LungbenchException> failure = Optional.empty();

    BdfWriter(BdfLayout layout, FileNames names, Archive archive) {
        this.layout = layout;
        this.names = names;
        this.archive = archive;
        path = names.folder();
        done = CompletableFuture.runAsync(
                this::run, job -> Threads.daemon("recorder", job).start());
    }

    private void run() {
        try (Closeable last = this::closeFile) {
            for (boolean going = true; going; ) {
                Optional<Page> page = Optional.ofNullable(queue.poll(CHECK_EVERY, TimeUnit.MILLISECONDS));
                going = page.isEmpty() || write(page.get());
                if (!going || System.nanoTime() - checked > TimeUnit.MILLISECONDS.toNanos(CHECK_EVERY)) {
                    checkPlace();
                }
            }
        } catch (InputException e) {
            failure = Optional.of(e);
        } catch (IOException | InterruptedException e) {
            String reason = e instanceof FileSystemException fault
                    ? Objects.toString(fault.getReason(), e.getClass().getSimpleName())
                    : e.getMessage();
            String state =
                    Files.exists(path) ? "; what was recorded until then is whole" : ", and it is not in its place";
            failure = Optional.of(new InputException(path, "it could not be written further (" + reason + ")" + state));
        }
    }

    /** Returns whether more pages will come. */
    private boolean write(Page page) throws IOException, InputException {
        time = page.time();
        if (page.bytes().length == 0) {
            return false;
        }
        if (page.start().isPresent()) {
            checkPlace();
            closeFile();
            path = names.next(page.start().get().start());
            file = Optional.of(new BdfFile(path, layout.header(page.start().get()), page.bytes()));
            archive.begun(path, time);
        } else {
            if (!file.orElseThrow().isIntact()) {
                checkPlace();
            }
            file.orElseThrow().append(page.bytes());
        }
        if (queue.isEmpty()) {
            file.orElseThrow().sync();
        }
        return true;
    }

    private void checkPlace() throws IOException, InputException {
        checked = System.nanoTime();
        boolean folderGone = !Files.isDirectory(names.folder());
        boolean damaged = file.isPresent() && !file.get().isIntact();

        if (folderGone) {
            Files.createDirectories(names.folder());
        }
        names.renewClaim();
        if (damaged) {
            file.orElseThrow().restore();
            archive.restored(path, folderGone);
        }
        archive.freeSpace(names.folder(), names.folder().toFile().getUsableSpace());
    }

    private void closeFile() throws IOException {
        Optional<BdfFile> open = file;
        file = Optional.empty();
        if (open.isPresent()) {
            open.get().close();
            archive.closed(path, time);
        }
    }

    void submit(byte[] record, Optional<FileDate> start, double seconds) {
        try {
            boolean taken = false;
            while (!taken && !done.isDone()) {
                taken = queue.offer(new Page(record, start, seconds), 100, TimeUnit.MILLISECONDS);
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

    void finish(double seconds) throws LungbenchException {
        submit(new byte[0], Optional.empty(), seconds);
        done.join();
        check();
    }
}
