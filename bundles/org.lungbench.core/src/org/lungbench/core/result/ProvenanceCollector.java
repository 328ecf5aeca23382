package org.lungbench.core.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.settings.Settings;

/**
 * Collects each contribution that is called, its settings, and each file that is read, while some work runs. The
 * platform opens one around every analysis, simulation, fit, design and command, so no plug-in has to. Threads that
 * the work starts report to it too.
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

    /** Stands for a setting that had several values, as the free parameters of a fit do. */
    private static final String VARIED = "varied";

    private final @Nullable ProvenanceCollector outer;
    private final Set<Contribution<?>> called = ConcurrentHashMap.newKeySet();
    private final Map<String, String> files = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Object>> settingsById = new ConcurrentSkipListMap<>();
    private final Set<String> texts = ConcurrentHashMap.newKeySet();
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
        for (ProvenanceCollector each : listening()) {
            each.called.add(contribution);
        }
    }

    /**
     * Notes the settings with which a contribution runs, and the files that they name. A result that does not state
     * these settings itself gets them as {@code id.name}, with the value "varied" where several runs differed.
     *
     * @since 1.2
     */
    public static void note(Contribution<?> contribution, Settings settings) {
        Map<String, Object> values = settings.toMap();
        for (ProvenanceCollector each : listening()) {
            Map<String, Object> known =
                    each.settingsById.computeIfAbsent(contribution.id(), id -> new ConcurrentHashMap<>());
            values.forEach((name, value) -> known.merge(name, value, (one, other) -> one.equals(other) ? one : VARIED));
        }
        noteFilesOf(settings);
    }

    /**
     * Notes the files that some settings name. Their checksums are taken once, when the work is done.
     *
     * @since 1.2
     */
    public static void noteFilesOf(Settings settings) {
        for (String text : Provenance.texts(settings)) {
            for (ProvenanceCollector each : listening()) {
                each.texts.add(text);
            }
        }
    }

    /** Notes that a file was read. {@link Provenance#of(Path)} does this, so a plug-in that reads a file calls that. */
    public static void note(String file, String sha256) {
        for (ProvenanceCollector each : listening()) {
            each.files.put(file, sha256);
        }
    }

    private static List<ProvenanceCollector> listening() {
        List<ProvenanceCollector> all = new ArrayList<>();
        for (ProvenanceCollector each = CURRENT.get(); each != null; each = each.reportsOutwards ? each.outer : null) {
            if (!each.closed) {
                all.add(each);
            }
        }
        return all;
    }

    /**
     * Returns the SHA-256 of each file that has been read so far, by its name.
     *
     * @since 1.2
     */
    public Map<String, String> files() {
        return Map.copyOf(files);
    }

    /** Returns a provenance with all that has been collected so far. */
    public Provenance addTo(Provenance provenance) {
        Provenance all = provenance.withFiles(files).withFilesAmong(texts);
        for (Map.Entry<String, Map<String, Object>> each : settingsById.entrySet()) {
            all = all.withSettingsOf(each.getKey(), each.getValue());
        }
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
