package org.lungbench.headless.internal;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.manager.internal.UserPlugins;

/** The entry point that Equinox starts. */
public final class Application implements IApplication {

    /** The start script names command lines here, between semicolons, so that their classes enter the JVM's archive. */
    private static final String WARM_UP = "lungbench.warm.up";

    @Override
    public Object start(@Nullable IApplicationContext context) {
        String[] arguments =
                (String[]) Objects.requireNonNull(context).getArguments().get(IApplicationContext.APPLICATION_ARGS);
        // Otherwise Equinox's own launcher adds a report of its own to any status but 0.
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        Interrupts.watch();
        List<String> warnings = UserPlugins.start();
        PrintStream err = new PrintStream(new AbandonableOutput(FileDescriptor.err), true, StandardCharsets.UTF_8);
        try (PrintStream out = new PrintStream(
                new BufferedOutputStream(new AbandonableOutput(FileDescriptor.out)), false, StandardCharsets.UTF_8)) {
            warnings.forEach(warning -> err.println("warning: " + TextTable.plain(warning)));
            for (String line : System.getProperty(WARM_UP, "").split(";")) {
                if (!line.isBlank()) {
                    new Shell(out, err, false, List.of(line.strip().split(" "))).run();
                }
            }
            return Interrupts.finished(new Shell(out, err, System.console() != null, List.of(arguments)).run());
        }
    }

    @Override
    public void stop() {
        // Every file is written atomically, so there is nothing to finish.
    }
}
