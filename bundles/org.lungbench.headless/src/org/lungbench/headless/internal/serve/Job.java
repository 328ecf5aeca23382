package org.lungbench.headless.internal.serve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.headless.internal.Caller;
import org.lungbench.headless.internal.Commands;
import org.lungbench.headless.internal.Terms;

/** One request from its arrival to its answer. It collects what the command reports, and passes on a cancellation. */
final class Job implements Caller {
    private static final long PROGRESS_EVERY_NANOS = 100_000_000;

    private final @Nullable Object id;
    private final Request request;
    private final Server server;
    private final Terms terms;
    private final ArrayFiles arrays = new ArrayFiles();
    private final List<Object> results = new ArrayList<>();
    private final List<Object> errors = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private Optional<LungbenchException> unsent = Optional.empty();
    private volatile Optional<Runnable> stop = Optional.empty();
    private volatile boolean cancelled;
    private volatile long progressSent;

    Job(@Nullable Object id, Request request, Server server) {
        this.id = id;
        this.request = request;
        this.server = server;
        terms = new Terms(Commands.name(request.arguments().stream()
                .takeWhile(String.class::isInstance)
                .map(String::valueOf)
                .toList()));
    }

    @Nullable
    Object id() {
        return id;
    }

    /** Runs the command and sends the answer, whatever happens. */
    void run() {
        Map<String, @Nullable Object> answer;
        try (arrays) {
            progressSent = System.nanoTime();
            progress(0);
            List<String> line = arrays.line(request.arguments());
            if (terms.command().equals("serve") && !line.contains("--help")) {
                throw new UsageException("a server cannot run another");
            }
            int status = Commands.run(line, this);
            if (unsent.isPresent()) {
                throw unsent.get();
            }
            answer = Json.object(
                    "id", id, "status", status, "results", results, "errors", errors, "text", text.toString());
        } catch (CancellationException e) {
            answer = failure("cancelled", "the request was cancelled");
        } catch (LungbenchException e) {
            answer = failure(id, e, terms);
        } catch (OutOfMemoryError e) {
            results.clear();
            answer = failure(id, LungbenchException.outOfMemory(e), terms);
        } catch (RuntimeException | Error e) {
            Log.passedOver(Job.class, "A request ended in an internal error", e);
            answer = failure("failed", "internal error: " + e);
        }
        send(answer);
    }

    /** Makes the answer to this request if it is not run to its end. */
    Map<String, @Nullable Object> failure(String kind, String message) {
        return Json.object("id", id, "status", Commands.FAILED, "error", Json.object("kind", kind, "message", message));
    }

    /** Makes the answer to a request that failed as a whole. */
    static Map<String, @Nullable Object> failure(@Nullable Object id, LungbenchException cause, Terms terms) {
        int status = cause instanceof UsageException ? Commands.WRONG_USAGE : Commands.FAILED;
        return Json.object("id", id, "status", status, "error", error(cause, terms));
    }

    /** Describes a failure with its kind, from which a client makes the type of its error. */
    private static Map<String, @Nullable Object> error(LungbenchException cause, Terms terms) {
        String kind = cause instanceof UsageException ? "usage" : cause instanceof InputException ? "input" : "failed";
        Finding finding = cause.finding();
        return Json.object("kind", kind, "message", finding.message(terms), "finding", ResultJson.of(finding, terms));
    }

    private void send(Map<String, @Nullable Object> message) {
        server.send(message, arrays::withoutFolder);
    }

    /** Ends the command at its next report of progress, or in the way that it has asked for. */
    void cancel() {
        cancelled = true;
        stop.ifPresent(Runnable::run);
    }

    @Override
    public void print(String more) {
        text.append(more);
    }

    @Override
    public void report(Result result, Unit pressureUnit, boolean asJson) {
        try {
            results.add(ResultJson.of(new Report(List.of(result), List.of(), pressureUnit, terms), request, arrays));
        } catch (LungbenchException e) {
            unsent = Optional.of(e);
        }
    }

    @Override
    public void fail(String input, LungbenchException cause) {
        Map<String, @Nullable Object> error = error(cause, terms);
        error.put("input", input);
        errors.add(error);
    }

    @Override
    public void printJson(Report report) {
        // Every answer holds the results as JSON.
    }

    @Override
    public Optional<Path> origin(Path temporary) {
        return arrays.origin(temporary);
    }

    @Override
    public String nameOf(String input) {
        return arrays.withoutFolder(input);
    }

    @Override
    public void tell(String message) {
        send(Json.object("id", id, "message", message));
    }

    @Override
    public void tell(Finding finding) {
        send(Json.object("id", id, "message", terms.line(finding), "finding", ResultJson.of(finding, terms)));
    }

    @Override
    public void progress(double fraction) {
        if (cancelled && stop.isEmpty()) {
            throw new CancellationException();
        }
        long now = System.nanoTime();
        if (now - progressSent >= PROGRESS_EVERY_NANOS && Double.isFinite(fraction)) {
            progressSent = now;
            send(Json.object("id", id, "progress", fraction));
        }
    }

    @Override
    public void onInterrupt(Runnable orderly) {
        stop = Optional.of(orderly);
        if (cancelled) {
            orderly.run();
        }
    }
}
