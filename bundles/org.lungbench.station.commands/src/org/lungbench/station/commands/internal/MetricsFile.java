package org.lungbench.station.commands.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.station.Alarm;
import org.lungbench.station.Station;

/** The station's state in Prometheus's text format, for the textfile collector of its node exporter. */
record MetricsFile(Path file, StatusPublisher.Identity identity) {
    private static final String PREFIX = "lungbench_station_";
    /** A field of the status, the name of its counter, and its help. */
    private static final List<List<String>> COUNTERS = List.of(
            List.of("time", "session_seconds_total", "Time that the samples have reached."),
            List.of("samples", "samples_total", "Samples that were recorded."),
            List.of("dropped", "dropped_samples_total", "Samples that are missing."),
            List.of("reconnections", "reconnections_total", "Times that the link was made again."),
            List.of("closures", "closures_total", "Closures of the valve."),
            List.of("accepted", "accepted_total", "Occlusions that the live analysis accepted."),
            List.of("rejected", "rejected_total", "Occlusions that the live analysis rejected."));

    static MetricsFile at(Path file, StatusPublisher.Identity identity) throws LungbenchException {
        if (!file.toString().endsWith(".prom")) {
            throw new UsageException("the textfile collector reads only files whose names end in .prom");
        }
        if (!Files.isWritable(file.toAbsolutePath().getParent())) {
            throw new InputException(file, "its folder does not exist, or cannot be written");
        }
        return new MetricsFile(file, identity);
    }

    void write(Station station, boolean running) throws IOException, LungbenchException {
        Row status = station.status();
        boolean up = running && station.isResponsive();
        boolean healthy = status.text("health").equals("ok");
        boolean connected = status.text("link").equals("connected");
        long now = Instant.now().getEpochSecond();
        long free = identity.out().getParent().toFile().getUsableSpace();
        StringBuilder text = new StringBuilder()
                .append(gauge("up", "Whether the session runs and responds.", up ? 1 : 0))
                .append(gauge("updated_timestamp_seconds", "When this file was written.", now))
                .append(gauge("healthy", "Whether the session has had no alarm.", healthy ? 1 : 0))
                .append(gauge("link_up", "Whether the device delivers samples.", connected ? 1 : 0))
                .append(gauge("disk_free_bytes", "Free space in the recording's folder.", free));
        for (List<String> counter : COUNTERS) {
            if (status.value(counter.get(0)).isPresent()) {
                text.append(head(counter.get(1), "counter", counter.get(2)))
                        .append(line(counter.get(1), "", status.number(counter.get(0))));
            }
        }
        for (Field field : status.fields()) {
            if (!field.name().equals("time") && status.value(field.name()).orElse("") instanceof Double median) {
                text.append(head("live_median", "gauge", "Running median of the protocol's live value."))
                        .append(line(
                                "live_median", label("value", field.name()) + label("unit", field.unit()), median));
            }
        }
        List<Row> alarms = station.alarms();
        text.append(head("alarms_total", "counter", "Alarms that were raised."))
                .append(ofEachKind("alarms_total", alarms, row -> row.number("count")))
                .append(head("alarm_active", "gauge", "Whether a fault still lasts."))
                .append(ofEachKind("alarm_active", alarms, row -> row.is("active") ? 1 : 0));
        replace(out -> out.write(text.toString().getBytes(UTF_8)));
    }

    /** A full disk has no room for a new file beside the old one, and the old one must not go on saying healthy. */
    private void replace(AtomicFile.Content content) throws IOException, LungbenchException {
        try {
            AtomicFile.write(file, content);
        } catch (InputException e) {
            if (!Files.isRegularFile(file)) {
                throw e;
            }
            Path old = file.toRealPath();
            Files.delete(old);
            AtomicFile.write(old, content);
        }
    }

    /** A kind that has not occurred is listed with 0, so that its first alarm shows as an increase. */
    private String ofEachKind(String name, List<Row> alarms, ToDoubleFunction<Row> value) {
        Map<String, Double> values = new HashMap<>();
        alarms.forEach(row -> values.put(row.text("alarm"), value.applyAsDouble(row)));
        return Stream.of(Alarm.Kind.values())
                .map(kind -> line(name, label("kind", kind), values.getOrDefault(kind.toString(), 0.0)))
                .collect(Collectors.joining());
    }

    private String gauge(String name, String help, double value) {
        return head(name, "gauge", help) + line(name, "", value);
    }

    private static String head(String name, String type, String help) {
        return "# HELP " + PREFIX + name + " " + help + "\n# TYPE " + PREFIX + name + " " + type + "\n";
    }

    private String line(String name, String labels, double value) {
        String all = label("station", identity.name()).substring(1) + labels;
        return PREFIX + name + "{" + all + "} " + Numbers.exact(value) + "\n";
    }

    private static String label(String name, Object value) {
        return "," + name + "=\""
                + value.toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
