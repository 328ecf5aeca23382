package org.lungbench.headless.internal.serve;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.lungbench.cli.Command;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.headless.internal.Commands;
import org.lungbench.manager.internal.UserPlugins;

/** {@code lungbench serve}: connects a {@link Server} to standard input and output, and ends it with its parent. */
public final class ServeCommand implements Command {
    private static final Option PARENT =
            new Option("--parent", "PID", "End with this process too, besides the one that started the server.");
    private static final long LOOK_EVERY_MILLIS = 250;

    /** How long a cancelled command may take to end by itself.  */
    private static final long PATIENCE_SECONDS = 5;

    @Override
    public Operands operands() {
        return Operands.NONE;
    }

    @Override
    public List<Option> options() {
        return List.of(PARENT);
    }

    @Override
    public String moreHelp(Invocation invocation) {
        return "\nEach line of standard input is a request, and each line of standard output an answer:\n"
                + "  {\"id\": 1, \"arguments\": [\"analyze\", \"a.csv\"]}\n"
                + "The manual has the protocol in server.md, and the packages for Python and R in scripts.md.\n";
    }

    @Override
    public void run(Invocation invocation) throws LungbenchException {
        if (invocation.has("--json") || invocation.has("--out") || invocation.has("--units")) {
            throw new UsageException("--json, --out and --units belong among the arguments of a request");
        }
        Optional<ProcessHandle> named = namedParent(invocation);
        Server server = new Server(
                new RequestLines(System.in),
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
                UserPlugins::haveChanged);
        // What a plug-in prints or reads must not get among the lines of the protocol.
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        server.onAbandon(() -> CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS, Runnable::run)
                .execute(() -> Runtime.getRuntime().halt(Commands.FAILED)));
        invocation.onInterrupt(server::abandon);
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
        Runnable look = () -> {
            // A process gets another parent at once, even while nobody has collected the status of the dead one.
            if (!ProcessHandle.current().parent().equals(parent)
                    || !named.map(ProcessHandle::isAlive).orElse(true)) {
                server.abandon();
            }
        };
        watch.scheduleWithFixedDelay(look, 0, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
        try {
            server.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            watch.shutdownNow();
        }
    }

    private static Optional<ProcessHandle> namedParent(Invocation invocation) throws UsageException {
        if (!invocation.has(PARENT.name())) {
            return Optional.empty();
        }
        String pid = invocation.value(PARENT.name()).orElseThrow();
        return Optional.of(Optional.of(pid)
                .filter(text -> text.matches("\\d{1,18}"))
                .flatMap(text -> ProcessHandle.of(Long.parseLong(text)))
                .orElseThrow(() -> new UsageException("--parent: there is no process '" + pid + "'")));
    }
}
