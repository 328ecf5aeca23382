package org.lungbench.reports.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.result.Row;

/** Writes the JSON of the command-line contract: schema 1, in Pa, L and s, with null for what is absent. */
public final class JsonWriter implements ResultWriter {
    static final int SCHEMA = 1;

    @Override
    public void write(Report report, OutputStream out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
            json.writeStartObject();
            json.writeNumberField("schema", SCHEMA);
            json.writeArrayFieldStart("results");
            for (Result result : report.results()) {
                value(json, describe(result));
            }
            json.writeEndArray();
            json.writeFieldName("errors");
            value(
                    json,
                    report.errors().stream()
                            .map(error -> new TreeMap<>(Map.of("input", error.input(), "message", error.message())))
                            .toList());
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static Map<String, Object> describe(Result result) {
        Map<String, Object> units = new LinkedHashMap<>();
        Table.fieldsWithUnits(result)
                .forEach(field -> units.put(field.name(), field.unit().symbol()));
        Provenance origin = result.provenance();
        Map<String, Object> provenance = new LinkedHashMap<>();
        provenance.put("sha256", Optional.of(origin.sha256()).filter(sum -> !sum.isEmpty()));
        provenance.put("reading", origin.reading());
        provenance.put("settings", origin.settings());
        provenance.put("plugins", origin.plugins());
        provenance.put("contributions", origin.contributions());
        provenance.put("files", origin.files());
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("input", origin.input());
        all.put("method", result.method());
        all.put("summary", result.summary());
        all.put("rows", result.rows());
        result.trend().ifPresent(trend -> all.put("trend", trend.rows()));
        all.put("units", units);
        all.put("warnings", result.warnings());
        all.put("error", result.failure().map(LungbenchException::getMessage));
        all.put("provenance", provenance);
        return all;
    }

    private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Optional<?> optional) {
            if (optional.isPresent()) {
                value(json, optional.get());
            } else {
                json.writeNull();
            }
        } else if (value instanceof Row row) {
            Map<String, Object> values = new LinkedHashMap<>();
            row.fields().forEach(field -> values.put(field.name(), row.value(field.name())));
            value(json, values);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(String.valueOf(entry.getKey()));
                value(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                value(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value instanceof Number || value instanceof Boolean ? value : String.valueOf(value));
        }
    }

    @Override
    public boolean draws() {
        return false;
    }
}
