package org.lungbench.headless.internal.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.headless.internal.Commands;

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

    /** Names the kind of a failure, from which a client makes the type of its error. */
    static String kind(LungbenchException cause) {
        return cause instanceof UsageException ? "usage" : cause instanceof InputException ? "input" : "failed";
    }

    static Map<String, Object> failure(Object id, LungbenchException cause) {
        return failure(id, kind(cause), cause.getMessage());
    }

    /** Makes the answer to a request that failed as a whole. */
    static Map<String, Object> failure(Object id, String kind, String message) {
        return Json.object(
                "id",
                id,
                "status",
                kind.equals("usage") ? Commands.WRONG_USAGE : Commands.FAILED,
                "error",
                Json.object("kind", kind, "message", message));
    }
}
