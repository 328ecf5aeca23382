package org.lungbench.station.commands.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.station.Station;

/** Publishes a running station's status in its {@link StationFolder}, and answers the requests there. */
final class StatusPublisher implements AutoCloseable {
    /** The status of a station that has died is kept this long. */
    private static final Duration DEAD_KEPT = Duration.ofDays(30);

    /** What tells a station from others. The subject and the condition may be empty. */
    record Identity(String name, Path out, String subject, String condition) {}

    private final Station station;
    private final Identity identity;
    private final StationFolder folder =
            new StationFolder(StationFolder.root().resolve(UUID.randomUUID().toString()));
    private Optional<FileChannel> lock = Optional.empty();

    StatusPublisher(Station station, Identity identity) {
        this.station = station;
        this.identity = identity;
    }

    /** Makes the folder if it is not there, and writes the status. */
    void publish() throws LungbenchException {
        if (!Files.exists(folder.lock())) {
            removeDead();
            takeLock();
        }
        Row.Builder status = Row.builder().text("name", identity.name());
        if (!identity.subject().isEmpty() || !identity.condition().isEmpty()) {
            status.text("subject", identity.subject()).text("condition", identity.condition());
        }
        Optional<Path> file = station.file().map(Path::toAbsolutePath).map(Path::normalize);
        status.all(station.status())
                .text("file", file.map(Path::toString).orElse(""))
                .count("process", ProcessHandle.current().pid());
        Map<String, String> entries = new HashMap<>();
        entries.put("updated", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        entries.put("responsive", String.valueOf(station.isResponsive()));
        StationFolder.putRow(entries, "status", status.build());
        List<Row> alarms = station.alarms();
        for (int k = 0; k < alarms.size(); k++) {
            StationFolder.putRow(entries, "alarm" + k, alarms.get(k));
        }
        folder.status().write(entries);
    }

    private void removeDead() throws InputException {
        for (StationFolder other : StationFolder.all()) {
            boolean old = other.status().file().toFile().lastModified()
                    < Instant.now().minus(DEAD_KEPT).toEpochMilli();
            if (!other.equals(folder)
                    && !other.isAlive()
                    && (old
                            || StationFolder.row(other.status().read(), "status")
                                    .text("name")
                                    .equals(identity.name()))) {
                Folders.deleteQuietly(other.path());
            }
        }
    }

    private void takeLock() throws InputException {
        Folders.create(folder.path());
        try {
            releaseLock();
            lock = Optional.of(FileChannel.open(folder.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            lock.get().lock();
        } catch (IOException e) {
            throw new InputException(folder.lock(), e);
        }
    }

    private void releaseLock() throws IOException {
        if (lock.isPresent()) {
            lock.get().close();
        }
    }

    /** Whoever deletes a request has it. So one that its sender has withdrawn is never carried out later. */
    void answer() throws LungbenchException {
        for (String id : folder.requests()) {
            Map<String, String> request = folder.request(id).read();
            if (folder.request(id).file().toFile().delete()) {
                folder.reply(id).write(reply(request));
            }
        }
    }

    private Map<String, String> reply(Map<String, String> request) {
        try {
            if (request.containsKey(Operator.MARK)) {
                return Map.of(Operator.TIME, Numbers.exact(station.mark(request.getOrDefault(Operator.MARK, ""))));
            }
            String refusal = station.trigger()
                    .completeOnTimeout(
                            "the station does not respond", Operator.PATIENCE.toMillis() / 2, TimeUnit.MILLISECONDS)
                    .join();
            return refusal.isEmpty()
                    ? Map.of(Operator.TIME, station.status().text("time"))
                    : Map.of(Operator.REFUSED, "the valve was not closed: " + refusal);
        } catch (UsageException e) {
            return Map.of(Operator.REFUSED, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        try {
            Files.deleteIfExists(folder.status().file());
            releaseLock();
        } catch (IOException e) {
            Log.passedOver(StatusPublisher.class, "The station's status was left behind", e);
        }
        Folders.deleteQuietly(folder.path());
    }
}
