package org.lungbench.core.internal.shared;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.core.review.ReviewSearch;

/**
 * Carries excluded rows between a session and its files. The window reviews the numbered files of a session as one
 * recording, in the review file of the first. A study has a review for each, on that file's own clock.
 */
public final class SessionReviews {
    private SessionReviews() {}

    /** Returns the first file of the session that a file continues, going by its name, or else that file. */
    public static Path firstOf(Path file) {
        String name = String.valueOf(file.getFileName());
        String first = name.replaceFirst("(?i)-\\d{4}(\\.bdf)$", "$1");
        return first.equals(name) ? file : file.resolveSibling(first);
    }

    /**
     * Returns the review of a file that belongs to no study, with those exclusions of its session that lie in it.
     *
     * @param own what its own review file holds
     */
    public static Review ofFile(Path file, Review own, ReviewSearch search) throws LungbenchException {
        Path first = firstOf(file);
        Review whole = first.equals(file) || !Files.exists(first)
                ? own
                : ReviewFile.read(new ReviewFile(first).find(search, warning -> {}), warning -> {});
        List<Path> session = whole.exclusions().isEmpty() ? List.of() : RecordingFile.session(first);
        int index = session.indexOf(file);
        if (index < 0 || session.size() == 1) {
            return own;
        }
        Map<Path, Double> shifts = RecordingFile.shifts(
                Stream.concat(Stream.of(first), session.stream().skip(index).limit(2))
                        .distinct()
                        .toList());
        double from = shifts.getOrDefault(file, 0.0);
        double to = shifts.values().stream()
                .mapToDouble(each -> each)
                .filter(each -> each > from)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        List<Review.Exclusion> inside = whole.exclusions().stream()
                .filter(each -> each.time() >= from && each.time() < to)
                .toList();
        return with(index == 0 ? own.withExclusions(List.of()) : own, inside, -from);
    }

    /** Returns a review with the exclusions of some files, on the clock that they have when they are joined. */
    public static Review joined(Review review, Map<Path, Review> files) throws LungbenchException {
        if (files.size() == 1
                || files.values().stream().allMatch(each -> each.exclusions().isEmpty())) {
            return review;
        }
        Review joined = review.withExclusions(List.of());
        for (Map.Entry<Path, Double> file :
                RecordingFile.shifts(List.copyOf(files.keySet())).entrySet()) {
            joined = with(joined, files.getOrDefault(file.getKey(), Review.NONE).exclusions(), file.getValue());
        }
        return joined;
    }

    private static Review with(Review review, List<Review.Exclusion> exclusions, double shift) {
        Review more = review;
        for (Review.Exclusion each : exclusions) {
            more = more.excluding(each.analysis(), each.time() + shift, each.reason());
        }
        return more;
    }
}
