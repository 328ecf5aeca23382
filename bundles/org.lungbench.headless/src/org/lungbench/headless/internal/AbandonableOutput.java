package org.lungbench.headless.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Standard output or error, which fails if it is blocked after a signal has asked for the end. A write cannot be
 * cancelled, so it runs on a thread that can be left behind.
 */
final class AbandonableOutput extends FilterOutputStream {

    /** A reader that takes nothing for this long is blocked. */
    private static final long PATIENCE_SECONDS = 1;

    private volatile boolean abandoned;

    AbandonableOutput(FileDescriptor stream) {
        super(new FileOutputStream(stream));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte @Nullable [] bytes, int from, int count) throws IOException {
        if (!Interrupts.areAwaited()) {
            out.write(bytes, from, count);
            return;
        }
        if (!abandoned) {
            FutureTask<Boolean> writing = new FutureTask<>(() -> {
                out.write(bytes, from, count);
                return true;
            });
            Thread thread = new Thread(writing, "lungbench-output");
            thread.setDaemon(true);
            thread.start();
            abandoned = !await(writing);
        }
        if (abandoned) {
            throw new IOException("it is blocked");
        }
    }

    /** Returns whether the bytes were taken. */
    private static boolean await(FutureTask<Boolean> writing) throws IOException {
        while (true) {
            try {
                return writing.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                if (Interrupts.haveCome()) {
                    return false;
                }
            } catch (ExecutionException e) {
                throw new IOException(e.getCause());
            } catch (InterruptedException e) {
                throw new InterruptedIOException();
            }
        }
    }
}
