package org.lungbench.station.commands.internal;

import java.util.List;
import java.util.Map;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** Keeps rows, with the types and units of their values, among the entries of a {@link PropertyFile}. */
final class StoredRows {
    private StoredRows() {}

    /** Each value is stored as {@code KEY.POSITION=TYPE:NAME:UNIT:VALUE}. */
    static void put(Map<String, String> entries, String key, Row row) {
        List<Field> fields = row.fields();
        for (int k = 0; k < fields.size(); k++) {
            Field field = fields.get(k);
            Object value = row.value(field.name()).orElse(Double.NaN);
            String type = value instanceof Double
                    ? "number"
                    : value instanceof Long ? "count" : value instanceof Boolean ? "flag" : "text";
            entries.put(
                    key + "." + k,
                    String.join(":", type, field.name(), field.unit().toString(), value.toString()));
        }
    }

    /** Returns a row, which has no fields if none is stored under the key. */
    static Row get(Map<String, String> entries, String key) {
        Row.Builder row = Row.builder();
        for (int k = 0; entries.containsKey(key + "." + k); k++) {
            String[] parts = entries.getOrDefault(key + "." + k, "").split(":", 4);
            switch (parts[0]) {
                case "number" ->
                    row.number(parts[1], Unit.parse(parts[2]).orElse(Unit.NONE), Double.parseDouble(parts[3]));
                case "count" -> row.count(parts[1], Long.parseLong(parts[3]));
                case "flag" -> row.flag(parts[1], Boolean.parseBoolean(parts[3]));
                default -> row.text(parts[1], parts[3]);
            }
        }
        return row.build();
    }
}
