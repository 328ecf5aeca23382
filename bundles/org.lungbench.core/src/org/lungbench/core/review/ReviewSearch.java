package org.lungbench.core.review;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.PropertyFile;

/**
 * Finds the review file that a recording left behind when it was moved or renamed, by the checksum in it. It looks in
 * the recording's folder, in the two above, and wherever this user has read or written a review. One search reads each
 * folder once, so keep it for all the files of a command.
 *
 * @since 1.2
 */
public final class ReviewSearch {
    private static final int FOLDERS_ABOVE = 2;

    /** For each folder, its review files by the checksums that they were made for. */
    private final Map<Path, Map<String, List<Path>>> folders = new ConcurrentHashMap<>();

    /** The places are filed by the recording's size, so that a recording that never had a review needs no checksum. */
    private static PropertyFile places(Path recording) {
        return new PropertyFile(
                UserFolder.resolve("review-places").resolve(recording.toFile().length() + ".properties"), 1);
    }

    /** Notes where the review of some contents lies. */
    static synchronized void remember(Path recording, String checksum, Path review) {
        try {
            Map<String, String> known = new TreeMap<>(places(recording).read());
            if (!checksum.equals(known.put(review.toString(), checksum))) {
                known.keySet().removeIf(place -> !new File(place).exists());
                places(recording).write(known);
            }
        } catch (LungbenchException e) {
            Log.passedOver(ReviewSearch.class, "The place of a review is not remembered", e);
        }
    }

    /** Returns the latest review of a recording's contents that no longer lies beside them. A copy takes none. */
    Optional<Path> leftBehindBy(ReviewFile own) throws InputException {
        Path recording = own.recording().toAbsolutePath().normalize();
        List<Map<String, List<Path>>> indexes = Stream.concat(
                        Stream.iterate(recording.getParent(), Objects::nonNull, Path::getParent)
                                .limit(1 + FOLDERS_ABOVE)
                                .map(folder -> folders.computeIfAbsent(folder, ReviewSearch::inFolder)),
                        Stream.of(byChecksum(remembered(recording))))
                .filter(each -> !each.isEmpty())
                .toList();
        if (indexes.isEmpty() || !Files.isRegularFile(recording)) {
            return Optional.empty();
        }
        String checksum = own.checksum();
        return indexes.stream()
                .flatMap(each -> each.getOrDefault(checksum, List.of()).stream())
                .filter(review -> !liesBeside(review, checksum))
                .max(Comparator.comparingLong(review -> review.toFile().lastModified()));
    }

    private static Stream<File> remembered(Path recording) {
        try {
            return places(recording).read().keySet().stream().map(File::new);
        } catch (InputException e) {
            Log.passedOver(ReviewSearch.class, "The places of reviews are not known", e);
            return Stream.empty();
        }
    }

    private static Map<String, List<Path>> inFolder(Path folder) {
        return byChecksum(Stream.of(Objects.requireNonNullElse(
                folder.toFile().listFiles((parent, name) -> name.endsWith(ReviewFile.SUFFIX)), new File[0])));
    }

    private static Map<String, List<Path>> byChecksum(Stream<File> reviews) {
        Map<String, List<Path>> found = new HashMap<>();
        for (Path review : reviews.filter(File::isFile).map(File::toPath).toList()) {
            try {
                found.computeIfAbsent(ReviewFile.madeFor(review), checksum -> new ArrayList<>())
                        .add(review);
            } catch (InputException e) {
                Log.passedOver(ReviewSearch.class, "A file is not taken for a review", e);
            }
        }
        return found;
    }

    private static boolean liesBeside(Path review, String checksum) {
        String name = review.toString();
        Path recording = Path.of(name.substring(0, name.length() - ReviewFile.SUFFIX.length()));
        try {
            return Files.isRegularFile(recording)
                    && new ReviewFile(recording).checksum().equals(checksum);
        } catch (InputException e) {
            return true;
        }
    }
}
