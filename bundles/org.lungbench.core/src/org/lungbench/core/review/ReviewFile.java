package org.lungbench.core.review;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.files.PropertyFile;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Event;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * The review of a recording that belongs to no study. It lies beside the recording, with {@code .review} added to its
 * name, or in the user's folder if the recording's folder cannot be written. It holds the recording's checksum, so it
 * never applies to another recording of the same name, and is {@linkplain ReviewSearch found again} under another name.
 *
 * @param recording the recording's file, which is never changed
 * @since 1.1
 */
public record ReviewFile(Path recording) {
    /** Version 2 added exclusions that hold for every analysis. */
    private static final int VERSION = 2;

    static final String SUFFIX = ".review";

    private static final String CHECKSUM = "sha256";
    private static final int TAG_LENGTH = 8;

    /** Stands for the checksum of a recording that is not finished. */
    private static final String GROWING = "recording";

    /** A key is a kind, perhaps with a name after a dot. An analysis and a slash may stand before the name. */
    private static final Pattern KEY = Pattern.compile("(?s)(?<kind>\\w+)(?:\\.(?:(?<analysis>.*)/)?(?<name>.*))?");

    /** Returns where it lies, or will lie. */
    public Path path() {
        Path whole = recording.toAbsolutePath().normalize();
        Path beside = whole.resolveSibling(whole.getFileName() + SUFFIX);
        return Files.exists(apart()) || !Files.isWritable(beside.getParent()) && !Files.exists(beside)
                ? apart()
                : beside;
    }

    private Path apart() {
        return UserFolder.resolve("reviews")
                .resolve(Provenance.checksum(
                                recording.toAbsolutePath().normalize().toString())
                        + SUFFIX);
    }

    /** Returns the checksum of the recording that a review file was made for, or an empty text if there is no file. */
    static String madeFor(Path review) throws InputException {
        return new PropertyFile(review, VERSION).read().getOrDefault(CHECKSUM, "");
    }

    /**
     * Looks for the file that holds it: its own, or one that the recording has left behind.
     *
     * @param warn learns of a review that is not used
     * @throws InputException if its own is damaged, or of a newer format
     * @since 1.2
     */
    public Optional<Path> find(ReviewSearch search, Consumer<String> warn) throws InputException {
        boolean exists = Files.exists(path());
        String madeFor = madeFor(path());
        if (madeFor.equals(GROWING)) {
            return Optional.of(path());
        }
        if (exists && madeFor.equals(checksum())) {
            ReviewSearch.remember(recording, madeFor, path());
            return Optional.of(path());
        }
        Optional<Path> left = search.leftBehindBy(this);
        if (exists && left.isEmpty()) {
            warn.accept("The review in " + path()
                    + " is not used, because it was made for a recording with other contents.");
        }
        return left;
    }

    /**
     * Reads it. If there is none for the recording's contents, nothing is decided.
     *
     * @param warn learns of a review, or a part of one, that is not used
     * @throws InputException if it is damaged, or of a newer format
     */
    public Review read(Consumer<String> warn) throws InputException {
        return read(find(new ReviewSearch(), warn), warn);
    }

    /**
     * Reads the file that {@link #find} gave.
     *
     * @since 1.2
     */
    public static Review read(Optional<Path> found, Consumer<String> warn) throws InputException {
        if (found.isEmpty()) {
            return Review.NONE;
        }
        Map<String, String> entries = new TreeMap<>(new PropertyFile(found.get(), VERSION).read());
        entries.remove(CHECKSUM);
        try {
            Review review = of(entries);
            review.analysesOutside(Analysis.POINT.ids())
                    .forEach(method -> warn.accept("The review in " + found.get() + " excludes rows for the method '"
                            + method + "', which is not installed."));
            return review;
        } catch (UsageException e) {
            throw new InputException(found.get(), e.getMessage());
        }
    }

    /** Replaces it atomically. A review of other contents is first set aside, so that it is not lost. */
    public void write(Review review) throws LungbenchException {
        write(review, checksum());
    }

    /** Writes it for a recording that is still being made. It holds for any contents, until it is written again. */
    public void writeWhileRecording(Review review) throws LungbenchException {
        write(review, GROWING);
    }

    /**
     * Writes it for the contents that have a checksum, wherever they are by now. It takes the place of one that the
     * recording has left behind.
     *
     * @since 1.2
     */
    public void write(Review review, String checksum) throws LungbenchException {
        Map<String, String> earlier = new PropertyFile(target(), VERSION).read();
        Optional<Path> left = Optional.empty();
        if (!List.of(checksum, GROWING).contains(earlier.getOrDefault(CHECKSUM, ""))) {
            left = new ReviewSearch().leftBehindBy(this);
            if (!earlier.isEmpty()) {
                setAside(earlier);
            }
        }
        writeTo(target(), review, checksum);
        ReviewSearch.remember(recording, checksum, target());
        left.ifPresent(file -> file.toFile().delete());
    }

    /**
     * Writes a review of the contents that have a checksum to any file.
     *
     * @since 1.2
     */
    public static void writeTo(Path file, Review review, String checksum) throws LungbenchException {
        new PropertyFile(file, VERSION).write(entries(review, checksum));
    }

    /** Keeps a review of the contents that had a checksum under a name of its own, and returns that file. */
    public Path setAside(Review review, String checksum) throws LungbenchException {
        return setAside(entries(review, checksum));
    }

    private Path setAside(Map<String, String> entries) throws LungbenchException {
        Path file = target().resolveSibling(recording.getFileName() + "."
                + Provenance.checksum(entries.toString()).substring(0, TAG_LENGTH) + SUFFIX);
        new PropertyFile(file, VERSION).write(entries);
        return file;
    }

    private Path target() {
        return Files.isWritable(path().getParent()) || !Files.exists(path()) ? path() : apart();
    }

    /** Returns the checksum of the recording as it is now. */
    public String checksum() throws InputException {
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            return RecordingFile.checksum(recording);
        }
    }

    private static Map<String, String> entries(Review review, String checksum) {
        Map<String, String> entries = new TreeMap<>(entries(review));
        entries.put(CHECKSUM, checksum);
        return entries;
    }

    /** Returns a review as the names and values of its file. */
    public static Map<String, String> entries(Review review) {
        Map<String, String> entries = new TreeMap<>();
        review.reading().forEach((name, value) -> entries.put("read." + name, value));
        review.subject().forEach((name, value) -> entries.put("subject." + name, value));
        review.exclusions()
                .forEach(each -> entries.put(
                        "exclude." + (each.isGeneral() ? "" : each.analysis() + "/") + Numbers.exact(each.time()),
                        each.reason()));
        review.markers()
                .forEach(each -> entries.merge(
                        "marker." + Numbers.exact(each.time()), each.text(), (first, second) -> first + "; " + second));
        review.settings()
                .forEach((analysis, values) ->
                        values.forEach((name, value) -> entries.put("set." + analysis + "/" + name, value)));
        if (!review.comment().isEmpty()) {
            entries.put("comment", review.comment());
        }
        return entries;
    }

    /**
     * Reads the names and values that {@link #entries} gives.
     *
     * @throws UsageException naming one that is wrong
     */
    public static Review of(Map<String, String> entries) throws UsageException {
        Map<String, String> reading = new HashMap<>();
        Map<String, String> subject = new HashMap<>();
        List<Review.Exclusion> exclusions = new ArrayList<>();
        List<Event> markers = new ArrayList<>();
        Map<String, Map<String, String>> settings = new HashMap<>();
        for (Map.Entry<String, String> entry : entries.entrySet()) {
            Matcher key = KEY.matcher(entry.getKey());
            String kind = key.matches() ? key.group("kind") : "";
            String name = kind.isEmpty() ? "" : Objects.toString(key.group("name"), "");
            String analysis = kind.isEmpty() ? "" : Objects.toString(key.group("analysis"), "");
            String value = entry.getValue();
            switch (kind) {
                case "read" -> reading.put(name, value);
                case "subject" -> subject.put(name, value);
                case "exclude" ->
                    exclusions.add(
                            new Review.Exclusion(analysis, Quantities.parse(entry.getKey(), name, Unit.TIME), value));
                case "marker" -> markers.add(new Event(Quantities.parse(entry.getKey(), name, Unit.TIME), 0, value));
                case "set" ->
                    settings.computeIfAbsent(analysis, each -> new HashMap<>()).put(name, value);
                default -> {
                    if (!entry.getKey().equals("comment")) {
                        throw new UsageException("'" + entry.getKey() + "' is no part of a review");
                    }
                }
            }
        }
        ImportOptions.NONE.with(reading);
        Settings.defaults(Subject.SETTINGS).with(subject);
        return new Review(reading, subject, exclusions, markers, entries.getOrDefault("comment", ""), settings);
    }
}
