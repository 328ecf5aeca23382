package org.lungbench.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;

/**
 * A file cannot be used. The message names the file, the place in it and the cause.
 *
 * @since 1.0
 */
public class InputException extends LungbenchException {
    private static final long serialVersionUID = 1L;

    private final String fault;

    /** Reports a fault of the whole file. */
    public InputException(Path file, String cause) {
        this(file, Cause.FILE, cause);
    }

    /**
     * Reports a fault of the whole file, with what the user can change.
     *
     * @since 1.2
     */
    public InputException(Path file, Cause cause, String fault, Remedy... remedies) {
        super(cause, file + ": " + fault, remedies);
        this.fault = fault;
    }

    /** Reports a fault on a line, counted from 1. */
    public InputException(Path file, long line, String cause) {
        this(file, "line " + line + ": " + cause);
    }

    /** Reports that the system could not read or write the file. */
    public InputException(Path file, IOException cause) {
        super(Finding.withheld(Cause.FILE, file + ": " + explain(cause)), cause);
        fault = explain(cause);
    }

    private static String explain(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }

    /** Refuses a file that a later release wrote. */
    public static InputException newerFormat(Path file, String stated, int newestKnown) {
        return new NewerFormatException(file, stated, newestKnown);
    }

    /**
     * Returns the place and the cause, without the name of the file.
     *
     * @since 1.1
     */
    public String fault() {
        return fault;
    }
}
