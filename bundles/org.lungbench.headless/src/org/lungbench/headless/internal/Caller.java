package org.lungbench.headless.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/** Whoever started a command, and is told what it does: a person at a terminal, or a script. */
public interface Caller {
    /** Takes text that is the whole answer, such as help. */
    void print(String text);

    /**
     * Takes a result, as soon as there is one.
     *
     * @param pressureUnit the unit for whatever people read
     * @param asJson whether {@link #printJson} will follow
     */
    void report(Result result, Unit pressureUnit, boolean asJson);

    /** Takes the cause for an input that gave no result. */
    void fail(String input, LungbenchException cause);

    /** Takes all results again at the end, if {@code --json} was given. */
    void printJson(Report report) throws LungbenchException;

    /** Returns the file from which a script once read the signals that it now passes as a temporary file, if any. */
    default Optional<Path> origin(Path temporary) {
        return Optional.empty();
    }

    /** Returns the name under which the user knows an input. */
    default String nameOf(String input) {
        return input;
    }

    /** Takes a message for the user. */
    void tell(String message);

    /** Takes a warning or a note that belongs to no result. */
    void tell(Finding finding);

    /** Takes the part of the work that is done, as {@link org.lungbench.core.Progress} does. */
    void progress(double fraction);

    /** Takes the way to end the command in good order. */
    void onInterrupt(Runnable stop);
}
