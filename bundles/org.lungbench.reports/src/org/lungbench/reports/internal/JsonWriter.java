package org.lungbench.reports.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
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
                result(json, result, report.terms());
            }
            json.writeEndArray();
            json.writeArrayFieldStart("errors");
            for (Report.Failure error : report.errors()) {
                json.writeStartObject();
                json.writeStringField("input", error.input());
                json.writeStringField("message", error.finding().message(report.terms()));
                json.writeStringField("cause", error.finding().cause().toString());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void result(JsonGenerator json, Result result, Function<Remedy, String> terms) throws IOException {
        Provenance origin = result.provenance();
        json.writeStartObject();
        json.writeStringField("input", origin.input());
        json.writeStringField("method", result.method());
        json.writeFieldName("summary");
        row(json, result.summary());
        rows(json, "rows", result.rows());
        if (result.trend().isPresent()) {
            rows(json, "trend", result.trend().orElseThrow().rows());
        }
        Map<String, String> units = new LinkedHashMap<>();
        Table.fieldsWithUnits(result)
                .forEach(field -> units.put(field.name(), field.unit().symbol()));
        pairs(json, "units", units);
        texts(json, "warnings", result.warnings(terms));
        json.writeArrayFieldStart("findings");
        for (RowFinding each : RowFinding.of(result)) {
            finding(json, each, terms);
        }
        json.writeEndArray();
        optional(json, "error", result.failure().map(cause -> cause.finding().message(terms)));
        json.writeObjectFieldStart("provenance");
        json.writeStringField("sha256", origin.sha256().isEmpty() ? null : origin.sha256());
        for (Map.Entry<String, Map<String, ?>> part : Table.parts(origin).entrySet()) {
            pairs(json, part.getKey(), part.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void finding(JsonGenerator json, RowFinding placed, Function<Remedy, String> terms)
            throws IOException {
        Finding finding = placed.finding();
        json.writeStartObject();
        json.writeStringField("cause", finding.cause().toString());
        if (finding.causes().size() > 1) {
            texts(
                    json,
                    "other_causes",
                    finding.causes().stream().skip(1).map(Cause::toString).toList());
        }
        json.writeStringField("severity", finding.severity().toString());
        json.writeStringField("text", finding.text());
        json.writeObjectField("from", Double.isFinite(finding.from()) ? finding.from() : null);
        json.writeObjectField("to", Double.isFinite(finding.to()) ? finding.to() : null);
        json.writeObjectField("row", placed.row().isPresent() ? placed.row().getAsInt() : null);
        json.writeArrayFieldStart("remedies");
        for (Remedy remedy : finding.remedies()) {
            json.writeStartObject();
            json.writeStringField("kind", remedy.kind().name().toLowerCase(Locale.ROOT));
            json.writeStringField("name", remedy.name());
            json.writeStringField("value", remedy.value());
            json.writeStringField("effect", remedy.effect());
            json.writeStringField("wording", terms.apply(remedy));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void rows(JsonGenerator json, String name, List<Row> rows) throws IOException {
        json.writeArrayFieldStart(name);
        for (Row row : rows) {
            row(json, row);
        }
        json.writeEndArray();
    }

    private static void row(JsonGenerator json, Row row) throws IOException {
        json.writeStartObject();
        for (Field field : row.fields()) {
            optional(json, field.name(), row.value(field.name()));
        }
        json.writeEndObject();
    }

    private static void optional(JsonGenerator json, String name, Optional<?> value) throws IOException {
        json.writeObjectField(name, value.isPresent() ? value.get() : null);
    }

    private static void pairs(JsonGenerator json, String name, Map<String, ?> pairs) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, ?> pair : pairs.entrySet()) {
            Object value = pair.getValue();
            json.writeObjectField(
                    pair.getKey(), value instanceof Number || value instanceof Boolean ? value : String.valueOf(value));
        }
        json.writeEndObject();
    }

    private static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    @Override
    public boolean draws() {
        return false;
    }
}
