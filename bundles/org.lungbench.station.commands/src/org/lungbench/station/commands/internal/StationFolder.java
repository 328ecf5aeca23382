package org.lungbench.station.commands.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/**
 * The folder through which other processes reach a running station, under {@code stations} in the user's folder. It
 * holds the station's status, the requests to it and its replies, and a file that it locks while it lives.
 */
record StationFolder(Path path) {
    private static final int VERSION = 1;
    private static final String REQUEST = ".request";
    private static final String REPLY = ".reply";

    static Path root() {
        return UserFolder.resolve("stations");
    }

    /** Lists those that have a status. */
    static List<StationFolder> all() throws InputException {
        return list(root()).stream()
                .map(StationFolder::new)
                .filter(each -> Files.exists(each.status().file()))
                .toList();
    }

    private static List<Path> list(Path folder) throws InputException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw new InputException(folder, e);
        }
    }

    Path lock() {
        return path.resolve("lock");
    }

    PropertyFile status() {
        return new PropertyFile(path.resolve("status.properties"), VERSION);
    }

    PropertyFile request(String id) {
        return new PropertyFile(path.resolve(id + REQUEST), VERSION);
    }

    PropertyFile reply(String id) {
        return new PropertyFile(path.resolve(id + REPLY), VERSION);
    }

    /** Returns the ids of the requests that wait. */
    List<String> requests() throws InputException {
        return list(path).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.endsWith(REQUEST))
                .map(name -> name.substring(0, name.length() - REQUEST.length()))
                .toList();
    }

    /** Tells whether the process of its station still lives. That process itself must not ask. */
    boolean isAlive() throws InputException {
        try (FileChannel channel = FileChannel.open(lock())) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException e) {
            throw new InputException(lock(), e);
        }
    }

    /** Keeps a row among the entries of a status, each value as {@code KEY.POSITION=TYPE:NAME:UNIT:VALUE}. */
    static void putRow(Map<String, String> entries, String key, Row row) {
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
    static Row row(Map<String, String> entries, String key) {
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
