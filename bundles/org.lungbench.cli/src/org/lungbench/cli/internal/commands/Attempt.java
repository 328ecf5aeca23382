package org.lungbench.cli.internal.commands;

import java.util.function.Consumer;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.internal.Shell;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Result;

/** Reports the result for one input, or its failure under that input's name. Wrong usage passes through. */
final class Attempt {
    /** Makes a result. */
    @FunctionalInterface
    interface Work {
        Result result() throws LungbenchException;
    }

    private Attempt() {}

    static void on(Invocation invocation, String input, Work work) throws UsageException {
        of(invocation, input, invocation::report, work).run();
    }

    /** Does the work now, and returns the step that tells of its outcome. */
    static Runnable of(Invocation invocation, String input, Consumer<Result> report, Work work) throws UsageException {
        try {
            Result result = work.result();
            return () -> report.accept(result);
        } catch (UsageException e) {
            throw e;
        } catch (LungbenchException e) {
            boolean named = e instanceof InputException || e.getMessage().startsWith(input + ": ");
            return () -> invocation.fail(input, named ? e : new LungbenchException(input + ": " + e.getMessage(), e));
        } catch (OutOfMemoryError e) {
            return () -> invocation.fail(input, new LungbenchException(input + ": " + Shell.outOfMemory(), e));
        }
    }
}
