package org.lungbench.station.internal.bdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;

/**
 * Names the files of a session: {@code a.bdf}, {@code a-0002.bdf} and so on, or each by the time at which it
 * begins.
 */
public final class FileNames {
    private static final String TIME = "{time}";
    private final Path pattern;
    private final NameLock lock;
    private final Instant latestEnd;
    private int number = 1;

    private FileNames(Path pattern) throws IOException, InputException {
        lock = new NameLock(pattern);
        this.pattern = pattern;
        latestEnd = FileDate.latestEnd(folder());
    }

    /** Checks, before a device is touched, that the first file can be made, and keeps other stations from the name. */
    public static FileNames claim(Path out) throws LungbenchException {
        String name = String.valueOf(out.getFileName());
        if (!name.toLowerCase(Locale.ROOT).endsWith(".bdf")) {
            throw new UsageException("the station records BDF+, so the file's name must end in .bdf");
        }
        if (Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(
                    out,
                    "it exists, and a recording is never overwritten; choose another name, or put " + TIME
                            + " into it");
        }
        Path folder = out.toAbsolutePath().getParent();
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new InputException(out, "its folder does not exist, or cannot be written");
        }
        try {
            return new FileNames(out);
        } catch (IOException e) {
            throw new InputException(out, e);
        }
    }

    Path folder() {
        return pattern.toAbsolutePath().getParent();
    }

    /** Returns up to when the folder held recordings when the name was claimed. */
    Instant latestEnd() {
        return latestEnd;
    }

    void renewClaim() throws IOException, InputException {
        lock.renew();
    }

    public void release() {
        lock.release();
    }

    /** Lists the files that earlier sessions have left under this name. Only a name with the time has any. */
    List<Path> ofEarlierSessions() throws InputException {
        String name = String.valueOf(pattern.getFileName());
        int dot = name.lastIndexOf('.');
        Pattern own = Pattern.compile(Stream.of(name.substring(0, dot).split(Pattern.quote(TIME), -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("\\d{8}T\\d{6}"))
                + "(-\\d{4})?" + Pattern.quote(name.substring(dot)));
        try (Stream<Path> all = name.contains(TIME) ? Files.list(folder()) : Stream.of()) {
            return all.filter(file ->
                            own.matcher(String.valueOf(file.getFileName())).matches()
                                    && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder(), e);
        }
    }

    /** Returns a name that is free. */
    Path next(OffsetDateTime start) {
        String name = String.valueOf(pattern.getFileName());
        boolean timed = name.contains(TIME);
        String filled = name.replace(
                TIME,
                DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss", Locale.ROOT).format(start));
        int dot = filled.lastIndexOf('.');
        for (number = timed ? 1 : number; ; number++) {
            Path file = pattern.resolveSibling(
                    number == 1
                            ? filled
                            : String.format(
                                    Locale.ROOT, "%s-%04d%s", filled.substring(0, dot), number, filled.substring(dot)));
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                number++;
                return file;
            }
        }
    }
}
