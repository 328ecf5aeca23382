package org.lungbench.station.internal.bdf;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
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
    private int number = 1;

    private FileNames(Path pattern) {
        this.pattern = pattern;
    }

    /** Checks, before a device is touched, that the first file can be made. */
    public static FileNames of(Path out) throws LungbenchException {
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
        return new FileNames(out);
    }

    /** Returns a name that is free. */
    Path next(LocalDateTime start) {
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
