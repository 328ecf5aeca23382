package org.lungbench.headless.internal;

import java.io.PrintStream;

/** Standard output for results, and standard error for messages and progress. */
final class Terminal {
    private static final long PATIENCE_NANOS = 500_000_000;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean watched;
    private final long began = System.nanoTime();
    private int shownPercent = -1;

    Terminal(PrintStream out, PrintStream err, boolean watched) {
        this.out = out;
        this.err = err;
        this.watched = watched;
    }

    PrintStream out() {
        return out;
    }

    synchronized void print(String text) {
        clearProgress();
        out.print(text);
        out.flush();
    }

    void trace(Throwable cause) {
        cause.printStackTrace(err);
    }

    synchronized void tell(String message) {
        clearProgress();
        err.println(plain(message));
    }

    synchronized void progress(double fraction) {
        int percent = (int) (100 * fraction);
        if (watched && percent != shownPercent && System.nanoTime() - began > PATIENCE_NANOS) {
            shownPercent = percent;
            err.print("\r" + percent + " % ");
            err.flush();
        }
    }

    synchronized void clearProgress() {
        if (shownPercent >= 0) {
            err.print("\r      \r");
            shownPercent = -1;
        }
    }

    /** Text from a file must not steer the terminal. */
    static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
