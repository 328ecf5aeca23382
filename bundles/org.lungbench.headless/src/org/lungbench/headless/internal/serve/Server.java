package org.lungbench.headless.internal.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Release;
import org.lungbench.core.UsageException;
import org.lungbench.headless.internal.Terms;

/** Runs requests one after another on the thread that calls it, while a second thread reads more and cancels them. */
final class Server {
    /** The version of the protocol. Later ones may add keys. */
    private static final int PROTOCOL = 1;

    private final RequestLines lines;
    private final OutputStream out;
    private final BooleanSupplier pluginsChanged;
    /** An empty entry ends the server. */
    private final BlockingQueue<Optional<Job>> waiting = new LinkedBlockingQueue<>();

    private final Set<Job> unanswered = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Boolean> abandoned = new CompletableFuture<>();

    Server(RequestLines lines, OutputStream out, BooleanSupplier pluginsChanged) {
        this.lines = lines;
        this.pluginsChanged = pluginsChanged;
        this.out = out;
    }

    /** Returns when the input has ended and all of it is answered, or after {@link #abandon()}. */
    void run() throws InterruptedException {
        send(Json.object("protocol", PROTOCOL, "release", Release.title()), UnaryOperator.identity());
        Thread reader = new Thread(this::read, "lungbench-requests");
        reader.setDaemon(true);
        reader.start();
        for (Optional<Job> job = waiting.take(); job.isPresent() && !abandoned.isDone(); job = waiting.take()) {
            if (pluginsChanged.getAsBoolean()) {
                String message = "the installed plug-ins have changed; start a new server to use them";
                send(job.get().failure("restart", message), UnaryOperator.identity());
            } else {
                job.get().run();
            }
            unanswered.remove(job.get());
            // A plug-in may leave the flag set, which must not end the server.
            Thread.interrupted();
        }
    }

    /** Writes a whole line from any thread, with each text changed by a function. A closed output ends the server. */
    synchronized void send(Map<String, @Nullable Object> message, UnaryOperator<String> change) {
        try {
            Json.writeLine(message, change, out);
            out.flush();
        } catch (IOException e) {
            abandon();
        }
    }

    /** Cancels every request, and lets {@link #run()} return. */
    void abandon() {
        if (abandoned.complete(true)) {
            unanswered.forEach(Job::cancel);
            waiting.add(Optional.empty());
        }
    }

    /** Takes what to do when the server is abandoned. */
    void onAbandon(Runnable action) {
        abandoned.thenRun(action);
    }

    private void read() {
        try {
            while (lines.hasMore()) {
                readOne();
            }
        } catch (IOException e) {
            Log.passedOver(Server.class, "The requests could not be read", e);
        } finally {
            waiting.add(Optional.empty());
        }
    }

    private void readOne() throws IOException {
        @Nullable Object id = null;
        try {
            Optional<Map<String, @Nullable Object>> line = lines.next();
            if (line.isEmpty()) {
                return;
            }
            Map<String, @Nullable Object> object = line.get();
            id = object.get("id");
            if (object.keySet().equals(Set.of("cancel"))) {
                unanswered.stream()
                        .filter(job -> Objects.equals(job.id(), object.get("cancel")))
                        .forEach(Job::cancel);
            } else {
                Job job = new Job(id, Request.of(object), this);
                unanswered.add(job);
                waiting.add(Optional.of(job));
            }
        } catch (UsageException e) {
            send(Job.failure(id, e, new Terms("")), UnaryOperator.identity());
        } catch (OutOfMemoryError e) {
            send(Job.failure(id, LungbenchException.outOfMemory(e), new Terms("")), UnaryOperator.identity());
        }
    }
}
