package org.lungbench.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ColumnBuilder;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingReader;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Unit;
import org.lungbench.formats.internal.text.Cells;
import org.lungbench.formats.internal.text.Heading;

/** Reads the signals that a script passes as arrays. They are a JSON object, as the manual's page server.md has it. */
public final class ArraysReader implements RecordingReader {
    private static final String SIGNATURE = "lungbench_signals";
    private static final int VERSION = 1;
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    /** An array with one of these names and without a unit is in base units, like any bare number in Lungbench. */
    private static final Map<String, Unit> BASE_UNITS = Stream.of(Role.values())
            .filter(role -> role != Role.BOX && role != Role.OTHER)
            .collect(Collectors.toMap(Role::toString, Role::unit));

    /** Reads the value of one key. */
    @FunctionalInterface
    private interface Member {
        void read(String key) throws IOException, InputException;
    }

    @Override
    public Match match(Path file, byte[] head) {
        byte[] start = ("{\"" + SIGNATURE + "\"").getBytes(UTF_8);
        return Arrays.equals(Arrays.copyOf(head, start.length), start) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public RawTable read(Path file, Progress progress) throws IOException, InputException {
        try (JsonParser json = FACTORY.createParser(file.toFile())) {
            return new Parser(file, json).table();
        } catch (JsonProcessingException e) {
            throw new InputException(file, e.getOriginalMessage());
        }
    }

    private static final class Parser {
        private final Path file;
        private final JsonParser json;
        private final List<Column> columns = new ArrayList<>();
        private final List<Event> events = new ArrayList<>();
        private final List<String> assumed = new ArrayList<>();
        private double rate = Double.NaN;
        private double start;
        private boolean signKnown;

        Parser(Path file, JsonParser json) {
            this.file = file;
            this.json = json;
        }

        RawTable table() throws IOException, InputException {
            json.nextToken();
            members(this::readSignals);
            if (columns.isEmpty() || columns.size() > Cells.MAX_CELLS) {
                throw new InputException(file, "there must be from 1 to " + Cells.MAX_CELLS + " arrays");
            }
            int size = columns.get(0).values().size();
            if (columns.stream().anyMatch(column -> column.values().size() != size)) {
                String lengths = columns.stream()
                        .map(column -> column.name() + " has " + column.values().size())
                        .collect(Collectors.joining(", "));
                throw new InputException(file, "the arrays differ in length: " + lengths);
            }
            RawTable table = RawTable.of(columns).withPlaces(row -> "sample " + (row + 1));
            if (rate <= 0) {
                throw new InputException(file, "the rate must be above 0");
            }
            table = Double.isNaN(rate) ? table : table.withRate(rate).withStart(start);
            if (!assumed.isEmpty()) {
                table = table.with(Finding.warning(
                        Cause.CHANNEL,
                        "Unless an option gives their unit, these arrays were taken to be in base units: "
                                + String.join(", ", assumed) + "."));
            }
            return (signKnown ? table.withInspirationPositive() : table).withEvents(events);
        }

        private void readSignals(String key) throws IOException, InputException {
            switch (key) {
                case SIGNATURE -> {
                    if (number(key) != VERSION) {
                        throw InputException.newerFormat(file, json.getText(), VERSION);
                    }
                }
                case "rate" -> rate = number(key);
                case "start" -> start = number(key);
                case "inspiration_positive" -> signKnown = json.getBooleanValue();
                case "columns", "events" -> {
                    require(json.hasToken(JsonToken.START_ARRAY), "'" + key + "' must be a list");
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        if (key.equals("columns")) {
                            columns.add(column());
                        } else {
                            events.add(event());
                        }
                    }
                }
                default -> require(false, "the signals have an unknown key '" + key + "'");
            }
        }

        private Column column() throws IOException, InputException {
            Map<String, String> texts = new HashMap<>();
            List<Signal> values = new ArrayList<>();
            members(key -> {
                switch (key) {
                    case "name", "unit", "measures" -> texts.put(key, text(key));
                    case "values" -> values.add(values());
                    default -> require(false, "a column has an unknown key '" + key + "'");
                }
            });
            String name = texts.getOrDefault("name", "");
            require(!name.isBlank() && values.size() == 1, "a column needs a name and values");
            Heading heading = texts.containsKey("measures") ? new Heading(name, "") : Heading.of(name);
            Column column = Column.of(heading.name(), texts.getOrDefault("unit", heading.unit()), values.get(0));
            Unit base = BASE_UNITS.get(column.name().toLowerCase(Locale.ROOT));
            if (!texts.containsKey("unit") && column.unit().isEmpty() && base != null) {
                assumed.add(column.name() + " in " + base);
                column = column.withUnit(base.symbol());
            }
            return texts.containsKey("measures") ? column.withRole(role(texts.getOrDefault("measures", ""))) : column;
        }

        private Role role(String word) throws InputException {
            return Stream.of(Role.values())
                    .filter(each -> each.toString().equals(word))
                    .findFirst()
                    .orElseThrow(() -> new InputException(file, "a column cannot measure '" + word + "'"));
        }

        private Signal values() throws IOException {
            ColumnBuilder values = new ColumnBuilder(1);
            if (json.hasToken(JsonToken.VALUE_STRING)) {
                ByteBuffer bytes = ByteBuffer.wrap(json.getBinaryValue()).order(ByteOrder.LITTLE_ENDIAN);
                require(bytes.remaining() % Double.BYTES == 0, "values in Base64 must have 8 bytes each");
                while (bytes.hasRemaining()) {
                    double value = bytes.getDouble();
                    values.add(Double.isFinite(value) ? value : Double.NaN);
                }
            } else {
                require(
                        json.hasToken(JsonToken.START_ARRAY),
                        "'values' must be a list of numbers, or a text in Base64");
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    values.add(json.hasToken(JsonToken.VALUE_NULL) ? Double.NaN : number("values"));
                }
            }
            return values.build();
        }

        private Event event() throws IOException, InputException {
            Map<String, Double> times = new HashMap<>();
            StringBuilder text = new StringBuilder();
            members(key -> {
                switch (key) {
                    case "time", "duration" -> times.put(key, number(key));
                    case "text" -> text.append(text(key));
                    default -> require(false, "an event has an unknown key '" + key + "'");
                }
            });
            require(times.containsKey("time"), "an event needs a time");
            return new Event(times.getOrDefault("time", 0.0), times.getOrDefault("duration", 0.0), text.toString());
        }

        private void members(Member member) throws IOException, InputException {
            require(json.hasToken(JsonToken.START_OBJECT), "signals, columns and events must be objects");
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                member.read(key);
            }
        }

        private double number(String key) throws IOException {
            require(
                    json.currentToken().isNumeric() && Double.isFinite(json.getDoubleValue()),
                    "'" + key + "' takes numbers");
            return json.getDoubleValue();
        }

        private String text(String key) throws IOException {
            require(json.hasToken(JsonToken.VALUE_STRING), "'" + key + "' must be a text");
            return json.getText();
        }

        private void require(boolean condition, String otherwise) throws JsonParseException {
            if (!condition) {
                throw new JsonParseException(json, otherwise);
            }
        }
    }
}
