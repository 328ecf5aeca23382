package org.lungbench.core;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.lungbench.core.settings.Setting;

/**
 * Runs independent tasks on several threads. Results keep the order of their tasks, so work that takes its random
 * numbers from its index gives the same answer on any number of threads.
 *
 * @since 1.0
 */
public final class Parallel {
    /** How many threads to use. */
    public static final Setting<Integer> THREADS =
            Setting.integer("threads", 0, 0, 1024, "Threads to use; 0 is one for each core");

    /**
     * One of many tasks.
     *
     * @param <R> its result
     */
    @FunctionalInterface
    public interface Task<R> {
        /** Does the task with an index. */
        R run(int index) throws LungbenchException;
    }

    private Parallel() {}

    /**
     * Runs tasks 0 to {@code count - 1}, and reports progress after each. After a failure or a cancellation no new task
     * starts.
     *
     * @param threads as {@link #THREADS} has it
     * @throws LungbenchException the failure of the lowest task that failed
     */
    public static <R> List<R> map(int count, int threads, Progress progress, Task<R> task) throws LungbenchException {
        Map<Integer, R> results = new ConcurrentHashMap<>();
        ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int index = next.getAndIncrement();
                    index < count && failures.isEmpty();
                    index = next.getAndIncrement()) {
                try {
                    results.put(index, task.run(index));
                    progress.report((double) results.size() / count);
                } catch (LungbenchException | RuntimeException | Error e) {
                    failures.put(index, e);
                }
            }
        };
        int helpers = Math.min(count, threads == 0 ? Runtime.getRuntime().availableProcessors() : threads) - 1;
        List<CompletableFuture<Void>> started = IntStream.range(0, helpers)
                .mapToObj(k -> CompletableFuture.runAsync(worker, job -> new Thread(job, "lungbench-worker").start()))
                .toList();
        worker.run();
        started.forEach(CompletableFuture::join);
        for (Throwable failure : failures.values()) {
            if (failure instanceof LungbenchException known) {
                throw known;
            }
            if (failure instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw (Error) failure;
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }
}
