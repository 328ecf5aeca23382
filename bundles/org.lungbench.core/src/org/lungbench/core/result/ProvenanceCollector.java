package org.lungbench.core.result;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.extensions.Contribution;

/**
 * Collects each contribution that is called, and each file that is read, while some work runs. The platform opens one
 * around every analysis, simulation, fit, design and command, so no plug-in has to. Threads that the work starts report
 * to it too.
 *
 * <pre>{@code
 * try (ProvenanceCollector used = ProvenanceCollector.open()) {
 *     Result result = work();
 *     return used.addTo(result);
 * }
 * }</pre>
 *
 * @since 1.1
 */
public final class ProvenanceCollector implements AutoCloseable {
    private static final InheritableThreadLocal<@Nullable ProvenanceCollector> CURRENT = new InheritableThreadLocal<>();

    private final @Nullable ProvenanceCollector outer;
    private final Set<Contribution<?>> called = ConcurrentHashMap.newKeySet();
    private final Map<String, String> files = new ConcurrentHashMap<>();
    private final boolean reportsOutwards;
    private volatile boolean closed;

    private ProvenanceCollector(boolean reportsOutwards) {
        this.reportsOutwards = reportsOutwards;
        outer = CURRENT.get();
        CURRENT.set(this);
    }

    /** Starts collecting on this thread. Collectors that are already open learn of everything too. */
    public static ProvenanceCollector open() {
        return new ProvenanceCollector(true);
    }

    /** Starts collecting for work whose result stands alone, such as one file of a batch. Others do not learn of it. */
    public static ProvenanceCollector openApart() {
        return new ProvenanceCollector(false);
    }

    /** Notes that a contribution takes part. {@link Contribution#call} does this. */
    public static void note(Contribution<?> contribution) {
        for (ProvenanceCollector each = CURRENT.get(); each != null; each = each.next()) {
            if (!each.closed) {
                each.called.add(contribution);
            }
        }
    }

    /** Notes that a file was read. {@link Provenance#of(Path)} does this, so a plug-in that reads a file calls that. */
    public static void note(String file, String sha256) {
        for (ProvenanceCollector each = CURRENT.get(); each != null; each = each.next()) {
            if (!each.closed) {
                each.files.put(file, sha256);
            }
        }
    }

    private @Nullable ProvenanceCollector next() {
        return reportsOutwards ? outer : null;
    }

    /** Returns a provenance with all that has been collected so far. */
    public Provenance addTo(Provenance provenance) {
        Provenance all = provenance.withFiles(files);
        for (Contribution<?> each : called) {
            all = all.with(each);
        }
        return all;
    }

    /** Returns a result whose provenance has all that has been collected so far. */
    public Result addTo(Result result) {
        return result.with(addTo(result.provenance()));
    }

    @Override
    public void close() {
        closed = true;
        CURRENT.set(outer);
    }
}
