package org.lungbench.station.internal.bdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lungbench.core.Log;

/**
 * When a file begins. Its two parts add up to a steady time, which never goes back within a folder, and by which
 * readers put sessions in order.
 *
 * @param start the whole second by the host's clock
 * @param behind how many s that is behind the end of what had been recorded before, as after the clock was set back
 */
record FileDate(OffsetDateTime start, long behind) {

    static final DateTimeFormatter IN_HEADER = DateTimeFormatter.ofPattern("dd.MM.yyHH.mm.ss", Locale.ROOT);

    private static final int HEADER_BYTES = 256;
    /** The day, the words, and the fields of fixed width for the time, the number of records and their duration. */
    private static final Pattern HEADER = Pattern.compile("(?s).{88}Startdate \\S{7}(?<year>\\d{4}) X X Lungbench/\\d+"
            + " UTC(?<offset>\\S+) behind=(?<behind>\\d{1,12}) .*"
            + "(?<start>.{16}).{52}(?<records>.{8})(?<each>.{8}).{4}");

    /** Returns what the header says besides the local time. */
    String words() {
        return "UTC" + DateTimeFormatter.ofPattern("xxx", Locale.ROOT).format(start) + " behind=" + behind;
    }

    /** Returns the steady time, in whole seconds, by which all of the station's files in a folder have ended. */
    static Instant latestEnd(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .filter(file -> file.getName().toLowerCase(Locale.ROOT).endsWith(".bdf") && file.isFile())
                .flatMap(file -> endOf(file).stream())
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
    }

    private static Optional<Instant> endOf(File file) {
        try (InputStream in = Files.newInputStream(file.toPath())) {
            Matcher header = HEADER.matcher(new String(in.readNBytes(HEADER_BYTES), ISO_8859_1));
            if (!header.matches()) {
                return Optional.empty();
            }
            double length = Double.parseDouble(header.group("records")) * Double.parseDouble(header.group("each"));
            // The first sample may be up to a second after the start.
            return Optional.of(LocalDateTime.parse(header.group("start"), IN_HEADER)
                    .withYear(Integer.parseInt(header.group("year")))
                    .toInstant(ZoneOffset.of(header.group("offset")))
                    .plusSeconds(Long.parseLong(header.group("behind")) + (int) Math.ceil(length) + 1));
        } catch (IOException | DateTimeException | NumberFormatException e) {
            Log.passedOver(FileDate.class, "The date of " + file + " could not be read", e);
            return Optional.empty();
        }
    }
}
