package org.lungbench.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.result.ProvenanceCollector;

/** The checksums of recordings, each worked out once for one piece of work. */
public final class Checksums {
    /** A file that was written this recently may change again without a new time: FAT counts in steps of 2 s. */
    private static final long SETTLED_MILLIS = 2000;

    /** A checksum, with the identities, sizes and times that its files had. */
    private record Known(List<String> stamps, String sha256) {}

    /** Spares the window from reading every recording again after each edit. */
    private static final Map<Path, Known> LASTING = new ConcurrentHashMap<>();

    private final Map<Path, String> present = new ConcurrentHashMap<>();

    /** Returns that of a recording, or an empty text if it cannot be read. */
    public String of(Path recording) {
        Path file = recording.toAbsolutePath().normalize();
        String sha256 = Objects.requireNonNullElseGet(present.get(file), () -> read(file));
        present.put(file, sha256);
        return sha256;
    }

    private static String read(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            List<String> stamps = new ArrayList<>();
            boolean settled = true;
            for (Path each : Stream.concat(Stream.of(file), RecordingFile.companions(file).stream())
                    .toList()) {
                BasicFileAttributes state = Files.readAttributes(each, BasicFileAttributes.class);
                stamps.add(state.fileKey() + " " + state.size() + " " + state.lastModifiedTime());
                settled &= state.lastModifiedTime().toMillis() < System.currentTimeMillis() - SETTLED_MILLIS;
            }
            Known known = LASTING.get(file);
            String sha256 =
                    known != null && known.stamps().equals(stamps) ? known.sha256() : RecordingFile.checksum(file);
            if (settled) {
                LASTING.put(file, new Known(stamps, sha256));
            }
            return sha256;
        } catch (IOException | InputException e) {
            Log.passedOver(Checksums.class, "A recording has no checksum", e);
            return "";
        }
    }
}
