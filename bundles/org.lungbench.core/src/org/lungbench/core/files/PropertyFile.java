package org.lungbench.core.files;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;

/**
 * A small text file of names and values with a format version, for what a user stores: preferences, calibrations and
 * the like.
 *
 * @param file where it lies
 * @param version the newest version that the caller reads, and the one that it writes
 * @since 1.1
 */
public record PropertyFile(Path file, int version) {
    private static final String VERSION = "version";
    private static final int MAX_BYTES = 1 << 20;

    /**
     * Returns the entries, in order of name and without the version. There are none if the file does not exist.
     *
     * @throws InputException if it cannot be read, has no version, or has a newer one
     */
    public Map<String, String> read() throws InputException {
        Properties properties = new Properties();
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(file, "the file is too large: the limit is 1 MiB");
            }
            properties.load(new StringReader(Files.readString(file).replaceFirst("^\ufeff", "")));
        } catch (NoSuchFileException e) {
            return Map.of();
        } catch (CharacterCodingException | IllegalArgumentException e) {
            throw new InputException(file, "it is not a list of NAME=VALUE in UTF-8");
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        Map<String, String> entries = new TreeMap<>();
        properties
                .stringPropertyNames()
                .forEach(name -> entries.put(name, properties.getProperty(name).strip()));
        String stated = Objects.requireNonNullElse(entries.remove(VERSION), "");
        if (!stated.matches("[1-9]\\d{0,8}")) {
            throw new InputException(file, "it needs the line version=" + version);
        }
        if (Integer.parseInt(stated) > version) {
            throw InputException.newerFormat(file, stated, version);
        }
        return entries;
    }

    /** Replaces the file atomically, and makes its folder if need be. */
    public void write(Map<String, String> entries) throws LungbenchException {
        Properties properties = new Properties();
        properties.putAll(entries);
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            StringWriter text = new StringWriter();
            properties.store(text, null);
            String lines = text.toString()
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .sorted()
                    .map(line -> line + "\n")
                    .collect(Collectors.joining());
            AtomicFile.write(
                    file, out -> out.write((VERSION + "=" + version + "\n" + lines).getBytes(StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new InputException(file, e);
        }
    }
}
