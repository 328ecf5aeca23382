package org.lungbench.headless.internal.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;

/** Turns JSON into maps, lists, strings, numbers and flags, and back. */
final class Json {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private static final JSON TREES =
            JSON.builder(FACTORY).enable(JSON.Feature.WRITE_NULL_PROPERTIES).build();

    private Json() {}

    /** Reads a text that holds exactly one object. */
    static Map<String, @Nullable Object> readObject(byte[] text) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(parser, "it is not an object");
            }
            Map<String, @Nullable Object> object = TREES.mapFrom(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "something follows the object");
            }
            return object;
        }
    }

    /** Makes an object of names and values that alternate, and keeps their order. */
    static Map<String, @Nullable Object> object(@Nullable Object... pairs) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int k = 0; k < pairs.length; k += 2) {
            object.put(String.valueOf(pairs[k]), pairs[k + 1]);
        }
        return object;
    }

    /** Writes a value as one line, with each text changed by a function, and with arrays of bytes in Base64. */
    static void writeLine(Object value, UnaryOperator<String> change, OutputStream out) throws IOException {
        try (JsonGenerator json = new JsonGeneratorDelegate(FACTORY.createGenerator(out)) {
            @Override
            public void writeFieldName(@Nullable String name) throws IOException {
                super.writeFieldName(change.apply(String.valueOf(name)));
            }

            @Override
            public void writeString(@Nullable String text) throws IOException {
                super.writeString(change.apply(String.valueOf(text)));
            }
        }) {
            TREES.write(value, json);
            json.writeRaw('\n');
        }
    }
}
