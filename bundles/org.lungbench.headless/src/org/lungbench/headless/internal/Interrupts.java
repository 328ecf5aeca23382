package org.lungbench.headless.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.lungbench.core.AtomicFile;

/** Turns Ctrl-C, SIGTERM and SIGHUP into an orderly end, for the commands that ask for it. Others end at once. */
final class Interrupts {
    private static final long PATIENCE_SECONDS = 60;
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

    private static final List<Runnable> STOPS = new CopyOnWriteArrayList<>();
    private static volatile boolean signalled;

    private Interrupts() {}

    /** Begins to answer signals. A command that ends at once then leaves no part of a file behind. */
    static void watch() {
        Runtime.getRuntime().addShutdownHook(new Thread(Interrupts::end, "lungbench-interrupt"));
    }

    private static void end() {
        if (STOPS.isEmpty()) {
            AtomicFile.discardUnfinished();
        } else if (!STATUS.isDone()) {
            signalled = true;
            STOPS.forEach(Runnable::run);
            STATUS.completeOnTimeout(1, PATIENCE_SECONDS, TimeUnit.SECONDS);
            // Once a signal has begun the shutdown, only halt can set the status.
            Runtime.getRuntime().halt(STATUS.join());
        }
    }

    static void await(Runnable stop) {
        STOPS.add(stop);
    }

    static boolean areAwaited() {
        return !STOPS.isEmpty();
    }

    static boolean haveCome() {
        return signalled;
    }

    /** Notes that the command has ended and all its output is written. */
    static int finished(int status) {
        STATUS.complete(status);
        return status;
    }
}
