package org.lungbench.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.eclipse.osgi.framework.log.FrameworkLog;
import org.eclipse.osgi.framework.log.FrameworkLogEntry;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;

/**
 * Records faults that are caught and passed over, in the Eclipse log. That is the file {@code lungbench.log} in the
 * {@link UserFolder}. Each fault is recorded once in a process.
 *
 * @since 1.1
 */
public final class Log {
    /** A process that runs for months remembers no more faults than this. */
    private static final int REMEMBERED = 1000;

    private static final Set<String> SEEN = ConcurrentHashMap.newKeySet();

    private Log() {}

    /**
     * Records a fault as a warning.
     *
     * @param where a class of the bundle that passes it over
     * @param consequence says what was done without it, such as "A damaged result was ignored"
     */
    public static void passedOver(Class<?> where, String consequence, Throwable fault) {
        Bundle source = FrameworkUtil.getBundle(where);
        String message = consequence + ": " + fault.getMessage();
        if (SEEN.size() > REMEMBERED) {
            SEEN.clear();
        }
        if (source != null && SEEN.add(message)) {
            use(log -> log.log(new FrameworkLogEntry(
                    source.getSymbolicName(), FrameworkLogEntry.WARNING, 0, message, 0, fault, null)));
        }
    }

    /** Directs the Eclipse log to its file in the user's folder, whoever writes to it, and returns that file. */
    public static Path open() {
        use(log -> {});
        return file();
    }

    private static Path file() {
        return UserFolder.resolve("lungbench.log");
    }

    private static void use(Consumer<FrameworkLog> writer) {
        Bundle own = FrameworkUtil.getBundle(Log.class);
        BundleContext context = own == null ? null : own.getBundleContext();
        ServiceReference<FrameworkLog> reference =
                context == null ? null : context.getServiceReference(FrameworkLog.class);
        if (context == null || reference == null) {
            return;
        }
        FrameworkLog log = context.getService(reference);
        try {
            if (!file().toFile().equals(log.getFile())) {
                Files.createDirectories(file().getParent());
                log.setFile(file().toFile(), true);
            }
        } catch (IOException e) {
            // The entries then go where Equinox keeps its log by default.
            log.log(new FrameworkLogEntry(
                    Log.class.getName(),
                    FrameworkLogEntry.WARNING,
                    0,
                    "The user's folder cannot be written",
                    0,
                    e,
                    null));
        }
        writer.accept(log);
        context.ungetService(reference);
    }
}
