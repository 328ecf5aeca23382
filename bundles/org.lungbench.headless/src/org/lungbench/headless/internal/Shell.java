package org.lungbench.headless.internal;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lungbench.cli.Command;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/**
 * Runs one command line at the terminal. Results go to standard output, and messages and progress to standard error.
 */
final class Shell implements Caller {
    private static final long PATIENCE_NANOS = 500_000_000;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean watched;
    private final long began = System.nanoTime();
    private final List<String> line;
    private final Terms terms;
    /** The notes on a kind of file that have been shown, which a batch does not repeat. */
    private final Set<String> formatNotes = new HashSet<>();

    private boolean printed;
    private int shownPercent = -1;

    /** Shows progress only if a person watches. */
    Shell(PrintStream out, PrintStream err, boolean watched, List<String> line) {
        this.out = out;
        this.err = err;
        this.watched = watched;
        this.line = line;
        terms = new Terms(Commands.name(line));
    }

    /** Returns the exit status. */
    int run() {
        try {
            int status = Commands.run(line, this);
            clearProgress();
            if (out.checkError()) {
                throw new LungbenchException("standard output could not be written");
            }
            return status;
        } catch (UsageException e) {
            String name = terms.command();
            fail("", e);
            tell("Try 'lungbench " + (Command.POINT.ids().contains(name) ? name + " " : "") + "--help'.");
            return Commands.WRONG_USAGE;
        } catch (LungbenchException e) {
            fail("", e);
        } catch (OutOfMemoryError e) {
            fail("", LungbenchException.outOfMemory(e));
        } catch (RuntimeException e) {
            fail("", new LungbenchException("internal error: " + e + "; --debug shows where", e));
        }
        return Commands.FAILED;
    }

    @Override
    public synchronized void print(String text) {
        clearProgress();
        out.print(text);
        out.flush();
    }

    @Override
    public void report(Result result, Unit pressureUnit, boolean asJson) {
        String input = result.provenance().input();
        String subject = input.isEmpty() ? "" : input + ": ";
        if (!asJson && (result.failure().isEmpty() || !result.rows().isEmpty())) {
            print((printed ? "\n" : "") + new ResultText(result, new Presentation(pressureUnit)).render());
            printed = true;
        }
        result.failure().ifPresent(cause -> error(cause.finding().after(subject), cause));
        for (Finding finding : result.findings()) {
            if (finding.cause() != Cause.FORMAT || finding.needsAttention() || formatNotes.add(finding.text())) {
                tell(finding.after(subject));
            }
        }
    }

    @Override
    public void fail(String input, LungbenchException cause) {
        error(cause.finding(), cause);
    }

    private void error(Finding finding, LungbenchException cause) {
        tell("lungbench: " + finding.message(terms));
        if (line.contains("--debug")) {
            cause.printStackTrace(err);
        }
    }

    @Override
    public void printJson(Report report) throws LungbenchException {
        clearProgress();
        Commands.writeJson(report, out);
    }

    @Override
    public synchronized void tell(String message) {
        clearProgress();
        err.println(TextTable.plain(message));
    }

    @Override
    public void tell(Finding finding) {
        tell(terms.line(finding));
    }

    @Override
    public synchronized void progress(double fraction) {
        int percent = (int) (100 * fraction);
        if (watched && percent != shownPercent && System.nanoTime() - began > PATIENCE_NANOS) {
            shownPercent = percent;
            err.print("\r" + percent + " % ");
            err.flush();
        }
    }

    private synchronized void clearProgress() {
        if (shownPercent >= 0) {
            err.print("\r      \r");
            shownPercent = -1;
        }
    }

    @Override
    public void onInterrupt(Runnable stop) {
        Interrupts.await(stop);
    }
}
