package org.lungbench.mechanics.internal.reference;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/**
 * The look-up tables that the Global Lung Function Initiative publishes. They are not ours to ship, so the user
 * supplies the workbook, and its place is remembered.
 *
 * @param reference the id of the reference whose tables these are
 * @param male the sheet of each value
 * @param female likewise
 */
record GliWorkbook(String reference, Map<String, GliSheet> male, Map<String, GliSheet> female) {
    static final String GLOBAL = "gli-global-2022";
    static final String OF_2012 = "gli-2012";

    static final Setting<String> SETTING = Setting.text(
                    "reference_tables", "", "GLI's workbook of look-up tables, as xlsx; it is remembered")
            .defaultingTo("the one last given", GliWorkbook::remembered);

    /** The values by their names in those of the sheets. Both workbooks have the first three. */
    private static final Map<String, String> REQUIRED =
            Map.of("FEV1", "fev1", "FVC", "fvc", "FEV1 FVC", "fev1_over_fvc");

    private static final Map<String, String> OPTIONAL = Map.of("FEF2575", "fef25_75", "FEF75", "fef75");

    /** The workbooks that have been read, by their checksums. */
    private static final Map<String, GliWorkbook> READ = new ConcurrentHashMap<>();

    private static PropertyFile places() {
        return new PropertyFile(UserFolder.resolve("references.properties"), 1);
    }

    /** Without a choice of reference, GLI Global comes first, since it has replaced GLI 2012. */
    private static String remembered(Settings settings) {
        try {
            Map<String, String> places = places().read();
            String chosen = settings.declares("reference") ? String.valueOf(settings.value("reference")) : GLOBAL;
            return chosen.equals("auto")
                    ? places.getOrDefault(GLOBAL, places.getOrDefault(OF_2012, ""))
                    : places.getOrDefault(chosen, "");
        } catch (InputException e) {
            Log.passedOver(GliWorkbook.class, "The places of the reference tables are not known", e);
            return "";
        }
    }

    /** Reads a workbook, and remembers its place. */
    static synchronized void supply(Path file) throws LungbenchException {
        String reference = read(file).reference;
        String place = file.toAbsolutePath().normalize().toString();
        try {
            Map<String, String> places = new TreeMap<>(places().read());
            if (!place.equals(places.put(reference, place))) {
                places().write(places);
            }
        } catch (LungbenchException e) {
            Log.passedOver(GliWorkbook.class, "The place of the reference tables is not remembered", e);
        }
    }

    static GliWorkbook read(Path file) throws LungbenchException {
        // Only the first result would otherwise name the reader, since the others find the workbook read.
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            String checksum = Provenance.of(file).sha256();
            GliWorkbook known = READ.get(checksum);
            GliWorkbook book = known == null ? parse(file, RecordingFile.sheets(file)) : known;
            READ.put(checksum, book);
            return book;
        }
    }

    private static GliWorkbook parse(Path file, Map<String, List<List<String>>> sheets) throws InputException {
        Map<String, List<List<String>>> byName = new HashMap<>();
        sheets.forEach((name, rows) -> byName.put(GliSheet.plain(name), rows));
        boolean global = !byName.containsKey("fev1males");
        return new GliWorkbook(
                global ? GLOBAL : OF_2012,
                sheets(file, byName, "Male", global),
                sheets(file, byName, "Female", global));
    }

    private static Map<String, GliSheet> sheets(
            Path file, Map<String, List<List<String>>> byName, String sex, boolean global) throws InputException {
        Map<String, GliSheet> sheets = new TreeMap<>();
        Map<String, String> values = new TreeMap<>(REQUIRED);
        values.putAll(OPTIONAL);
        for (Map.Entry<String, String> value : values.entrySet()) {
            String name = global ? sex + " " + value.getKey() : value.getKey() + " " + sex + "s";
            List<List<String>> rows = byName.get(GliSheet.plain(name));
            if (rows != null) {
                sheets.put(value.getValue(), new GliSheet(file, name, rows, global));
            } else if (REQUIRED.containsKey(value.getKey())) {
                throw new InputException(
                        file, "it is not GLI's workbook of look-up tables, since it has no sheet '" + name + "'");
            }
        }
        return sheets;
    }
}
