package org.lungbench.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.Value;

/** The unit, the recent files and the other preferences, kept in the user's folder. */
public final class Preferences {
    public static final List<String> UNITS = List.of("kPa", "cmH2O", "hPa", "Pa");

    private static final int MOST_RECENT = 10;
    private static final String RECENT = "recent.";

    private static final String REOPEN = "reopen_editors";

    private final PropertyFile file;
    private final Map<String, String> stored = new TreeMap<>();
    private final Value<Unit> unit;
    private final Value<List<Path>> recent;
    private boolean writable = true;

    Preferences(Path folder) {
        file = new PropertyFile(folder.resolve("preferences.properties"), 1);
        try {
            stored.putAll(file.read());
        } catch (InputException e) {
            // It may be a newer release's, which must find it as it left it.
            writable = false;
        }
        String symbol = stored.getOrDefault("units", "");
        unit = new Value<>(Unit.of(UNITS.contains(symbol) ? symbol : UNITS.get(0)));
        recent = new Value<>(stored.entrySet().stream()
                .filter(entry ->
                        entry.getKey().startsWith(RECENT) && entry.getValue().indexOf(0) < 0)
                .map(entry -> Path.of(entry.getValue()))
                .toList());
    }

    public Value<Unit> unit() {
        return unit;
    }

    public Value<List<Path>> recent() {
        return recent;
    }

    public void used(Path path) {
        recent.set(Stream.concat(Stream.of(path.toAbsolutePath().normalize()), recent.get().stream())
                .distinct()
                .limit(MOST_RECENT)
                .toList());
    }

    /** Tells whether the editors of the last run are opened again. */
    public boolean reopensEditors() {
        return !stored.getOrDefault(REOPEN, "").equals("false");
    }

    void setReopensEditors(boolean reopens) {
        stored.put(REOPEN, String.valueOf(reopens));
    }

    public void save() throws LungbenchException {
        stored.put("units", unit.get().symbol());
        for (int i = 0; i < recent.get().size(); i++) {
            stored.put(RECENT + i, recent.get().get(i).toString());
        }
        if (writable) {
            file.write(stored);
        }
    }
}
