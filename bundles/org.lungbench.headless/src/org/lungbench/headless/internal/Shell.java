package org.lungbench.headless.internal;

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

/** Runs one command line at the terminal, and turns whatever happens into tables, messages and an exit status. */
final class Shell implements Caller {
    private final Terminal terminal;
    private final List<String> line;
    private final Terms terms;
    /** The notes on a kind of file that have been shown, which a batch does not repeat. */
    private final Set<String> formatNotes = new HashSet<>();

    private boolean printed;

    Shell(Terminal terminal, List<String> line) {
        this.terminal = terminal;
        this.line = line;
        terms = new Terms(Commands.name(line));
    }

    /** Returns the exit status. */
    int run() {
        try {
            int status = Commands.run(line, this);
            terminal.clearProgress();
            if (terminal.out().checkError()) {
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
    public void print(String text) {
        terminal.print(text);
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
            terminal.trace(cause);
        }
    }

    @Override
    public void printJson(Report report) throws LungbenchException {
        terminal.clearProgress();
        Commands.writeJson(report, terminal.out());
    }

    @Override
    public void tell(String message) {
        terminal.tell(message);
    }

    @Override
    public void tell(Finding finding) {
        tell(terms.line(finding));
    }

    @Override
    public void progress(double fraction) {
        terminal.progress(fraction);
    }

    @Override
    public void onInterrupt(Runnable stop) {
        Interrupts.await(stop);
    }
}
