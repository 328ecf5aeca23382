package org.lungbench.headless.internal;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;

/** Shows one command's results as tables or JSON, and its warnings and errors as messages. */
final class TerminalCaller implements Caller {
    private final Terminal terminal;
    private final boolean debug;
    private boolean printed;

    TerminalCaller(Terminal terminal, boolean debug) {
        this.terminal = terminal;
        this.debug = debug;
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
            terminal.print((printed ? "\n" : "") + new ResultText(result, new Presentation(pressureUnit)).render());
            printed = true;
        }
        result.warnings().forEach(warning -> terminal.warn(subject + warning));
        result.failure().ifPresent(cause -> terminal.error(subject + cause.getMessage(), cause, debug));
    }

    @Override
    public void fail(String input, LungbenchException cause) {
        terminal.error(cause.getMessage(), cause, debug);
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
    public void progress(double fraction) {
        terminal.progress(fraction);
    }

    @Override
    public void onInterrupt(Runnable stop) {
        Interrupts.await(stop);
    }
}
