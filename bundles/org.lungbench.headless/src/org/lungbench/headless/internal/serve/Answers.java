package org.lungbench.headless.internal.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.headless.internal.Commands;
import org.lungbench.headless.internal.Terms;

/** Writes the server's lines, each whole, from any thread. */
final class Answers {
    private final OutputStream out;
    private final Runnable whenUnheard;

    /** Takes what to do when the output is closed, so that nobody reads the answers. */
    Answers(OutputStream out, Runnable whenUnheard) {
        this.out = out;
        this.whenUnheard = whenUnheard;
    }

    void send(Map<String, Object> message) {
        send(message, UnaryOperator.identity());
    }

    void send(Map<String, Object> message, UnaryOperator<String> change) {
        try {
            synchronized (out) {
                Json.writeLine(message, change, out);
                out.flush();
            }
        } catch (IOException e) {
            whenUnheard.run();
        }
    }

    /** Describes a failure with its kind, from which a client makes the type of its error. */
    static Map<String, Object> error(LungbenchException cause, Terms terms) {
        String kind = cause instanceof UsageException ? "usage" : cause instanceof InputException ? "input" : "failed";
        return Json.object(
                "kind",
                kind,
                "message",
                cause.finding().message(terms),
                "finding",
                ResultJson.of(cause.finding(), terms));
    }

    /** Makes the answer to a request that failed as a whole. */
    static Map<String, Object> failure(Object id, LungbenchException cause, Terms terms) {
        int status = cause instanceof UsageException ? Commands.WRONG_USAGE : Commands.FAILED;
        return Json.object("id", id, "status", status, "error", error(cause, terms));
    }

    /** Makes the answer to a request that was not run to its end. */
    static Map<String, Object> failure(Object id, String kind, String message) {
        return Json.object("id", id, "status", Commands.FAILED, "error", Json.object("kind", kind, "message", message));
    }
}
