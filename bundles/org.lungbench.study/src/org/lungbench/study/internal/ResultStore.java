package org.lungbench.study.internal;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;

/** Where a run puts the results that it makes: into their files, or for a draft into memory until it is saved. */
public final class ResultStore {
    public static final ResultStore FILES = new ResultStore(true);

    private final boolean writes;
    private final Map<ResultFile, ResultFile.Kept> unsaved = new ConcurrentHashMap<>();

    private ResultStore(boolean writes) {
        this.writes = writes;
    }

    public static ResultStore inMemory() {
        return new ResultStore(false);
    }

    /** Looks for a result that is current, first in its file. */
    Optional<ResultFile.Kept> find(ResultFile file, Predicate<ResultFile.Kept> current) throws InputException {
        Optional<ResultFile.Kept> stored = file.read().filter(current);
        stored.ifPresent(each -> unsaved.remove(file));
        return stored.or(() -> Optional.ofNullable(unsaved.get(file)).filter(current));
    }

    /** A failure is put beside the last good result. A good result replaces both. */
    void put(ResultFile file, ResultFile.Kept kept) throws LungbenchException {
        ResultFile target = kept.result().failure().isPresent() ? file.ofFailure() : file;
        if (writes) {
            write(target, kept);
        } else {
            unsaved.remove(file.ofFailure());
            unsaved.put(target, new ResultFile.Kept(kept.result().withoutFigures(), kept.inputs(), kept.retry()));
        }
    }

    private static void write(ResultFile file, ResultFile.Kept kept) throws LungbenchException {
        file.write(kept);
        if (kept.result().failure().isEmpty()) {
            file.ofFailure().path().toFile().delete();
        }
    }

    /** Writes those that are in memory. */
    public void save() throws LungbenchException {
        for (Map.Entry<ResultFile, ResultFile.Kept> each : unsaved.entrySet()) {
            write(each.getKey(), each.getValue());
            unsaved.remove(each.getKey(), each.getValue());
        }
    }
}
