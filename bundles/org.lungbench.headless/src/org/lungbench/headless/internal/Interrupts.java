package org.lungbench.headless.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.lungbench.core.AtomicFile;

/** Turns Ctrl-C, SIGTERM and SIGHUP into an orderly end, for the commands that ask for it. Others end at once. */
final class Interrupts {
    private static final long PATIENCE_SECONDS = 60;
    private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

    private static volatile boolean orderly;
    private static volatile boolean signalled;

    private Interrupts() {}

    /** Makes a command that ends at once leave no part of a file behind. */
    static void discardUnfinishedFiles() {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            if (!orderly) {
                                AtomicFile.discardUnfinished();
                            }
                        },
                        "lungbench-discard"));
    }

    static void await(Runnable stop) {
        orderly = true;
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            if (!STATUS.isDone()) {
                                signalled = true;
                                stop.run();
                                // Once a signal has begun the shutdown, only halt can set the status.
                                Runtime.getRuntime()
                                        .halt(STATUS.completeOnTimeout(1, PATIENCE_SECONDS, TimeUnit.SECONDS)
                                                .join());
                            }
                        },
                        "lungbench-interrupt"));
    }

    static boolean areAwaited() {
        return orderly;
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
