package org.lungbench.core.internal.shared;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;

/**
 * Work on many files with all cores. Files that are too large to share the memory are taken one at a time.
 */
public final class Batch {
    /** A file may need this many times its size in memory. */
    private static final int MEMORY_PER_BYTE = 4;

    private static final int SHARES = 1000;

    /** The work on one file. */
    @FunctionalInterface
    public interface Work<R> {

        /**
         * Works on the file with a number. It should report a bad file in its result: an exception ends the batch.
         */
        R on(int index, Progress progress) throws LungbenchException;
    }

    private Batch() {}

    /** Hands the results to {@code done} one at a time, in the order of the files, and as early as that allows.
     *
     * @param threads how many to use, or 0 for one on each core */
    public static <R> void run(List<Path> files, int threads, Progress progress, Work<R> work, Consumer<R> done)
            throws LungbenchException {
        Semaphore memory = new Semaphore(SHARES, true);
        Map<Integer, R> finished = new HashMap<>();
        int[] next = {0};
        Parallel.map(files.size(), threads, Progress.NONE, index -> {
            int share = (int) Math.min(
                    SHARES,
                    (double) SHARES
                            * MEMORY_PER_BYTE
                            * files.get(index).toFile().length()
                            / Runtime.getRuntime().maxMemory());
            memory.acquireUninterruptibly(share);
            R result;
            try {
                result = work.on(
                        index, part -> progress.report((next[0] + (index == next[0] ? part : 0)) / files.size()));
            } finally {
                memory.release(share);
            }
            synchronized (finished) {
                finished.put(index, result);
                while (finished.containsKey(next[0])) {
                    done.accept(finished.remove(next[0]++));
                }
                progress.report((double) next[0] / files.size());
            }
            return true;
        });
    }
}
