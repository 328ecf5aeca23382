package org.lungbench.study.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Event;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.review.Review;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredExclusion;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/** Reads a recording's review from a study's model, and writes it there. */
public final class StoredReviews {
    private StoredReviews() {}

    static Map<String, String> traits(StoredSubject subject) {
        Map<String, String> traits = new TreeMap<>(Map.of(
                "sex",
                subject.getSex(),
                "age",
                Objects.toString(subject.getAge(), ""),
                "height",
                Objects.toString(subject.getHeight(), ""),
                "weight",
                Objects.toString(subject.getWeight(), "")));
        traits.values().removeIf(String::isEmpty);
        return traits;
    }

    public static Review read(Cohort cohort, StoredRecording recording) throws UsageException {
        List<Event> markers = new ArrayList<>();
        for (Pair marker : recording.getMarker()) {
            markers.add(new Event(
                    Quantities.parse("the time of a marker", marker.getName(), Unit.TIME), 0, marker.getValue()));
        }
        return new Review(
                Edits.toMap(recording.getRead()),
                traits(Edits.subject(cohort, recording.getSubject())),
                exclusions(recording),
                markers,
                recording.getComment(),
                cohort.getAnalysis().stream()
                        .collect(Collectors.toMap(StoredAnalysis::getId, each -> Edits.toMap(each.getSet()))));
    }

    static double seconds(StoredRecording recording, String time) throws UsageException {
        return Quantities.parse("the time of a row excluded from " + recording.getPath(), time, Unit.TIME);
    }

    static StoredExclusion exclusion(String analysis, String time, String reason) {
        StoredExclusion stored = StoredFactory.eINSTANCE.createStoredExclusion();
        stored.setAnalysis(analysis);
        stored.setTime(time);
        stored.setReason(Edits.text(reason));
        return stored;
    }

    static List<Review.Exclusion> exclusions(StoredRecording recording) throws UsageException {
        List<Review.Exclusion> exclusions = new ArrayList<>();
        for (StoredExclusion each : recording.getExclusion()) {
            exclusions.add(
                    new Review.Exclusion(each.getAnalysis(), seconds(recording, each.getTime()), each.getReason()));
        }
        return exclusions;
    }

    /**
     * Stores a review with the settings in it, which hold for the whole study.
     *
     * @throws UsageException if it gains an exclusion for an analysis that the study does not have
     */
    public static void write(Path folder, Cohort cohort, StoredRecording recording, Review review)
            throws LungbenchException {
        List<Review.Exclusion> before = exclusions(recording);
        for (Review.Exclusion each : review.exclusions()) {
            if (!each.isGeneral() && !before.contains(each)) {
                Edits.step(cohort, each.analysis());
            }
        }
        write(cohort, recording, review);
        for (StoredAnalysis analysis : cohort.getAnalysis()) {
            Map<String, String> settings = review.settings().getOrDefault(analysis.getId(), Map.of());
            if (!settings.equals(Edits.toMap(analysis.getSet()))) {
                Edits.setAnalysis(
                        folder, cohort, analysis.getId(), analysis.getMethod(), settings, analysis.getMeasures());
            }
        }
    }

    /** Writes only the parts that differ, so that no stored result is outdated by another spelling of its inputs. */
    private static void write(Cohort cohort, StoredRecording recording, Review review) throws LungbenchException {
        Review before = read(cohort, recording);
        review.options();
        if (!review.reading().equals(before.reading())) {
            Edits.fill(recording.getRead(), review.reading());
        }
        if (!review.subject().equals(before.subject())) {
            write(
                    Edits.subject(cohort, recording.getSubject()),
                    Subject.of(Settings.defaults(Subject.SETTINGS).with(review.subject())));
        }
        if (!review.exclusions().equals(before.exclusions())) {
            List<Review.Exclusion> stored = exclusions(recording);
            List<StoredExclusion> spelled = List.copyOf(recording.getExclusion());
            recording.getExclusion().clear();
            for (Review.Exclusion each : review.exclusions()) {
                int known = stored.lastIndexOf(each);
                String time = known < 0
                        ? Numbers.exact(each.time())
                        : spelled.get(known).getTime();
                recording.getExclusion().add(exclusion(each.analysis(), time, each.reason()));
            }
        }
        recording.getMarker().clear();
        review.markers()
                .forEach(each -> recording.getMarker().add(Edits.pair(Numbers.exact(each.time()), each.text())));
        recording.setComment(Edits.text(review.comment()));
    }

    private static void write(StoredSubject stored, Subject subject) {
        stored.setSex(
                subject.sex() == Subject.Sex.UNKNOWN ? "" : subject.sex().name().toLowerCase(Locale.ROOT));
        stored.setAge(orNull(subject.age()));
        stored.setHeight(orNull(subject.height()));
        stored.setWeight(orNull(subject.weight()));
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : Double.valueOf(value);
    }

    /**
     * Takes over the review that a recording had before it joined the study, which names analyses by their methods. A
     * row that was excluded for a method that the study does not use is excluded from every analysis.
     */
    static void adopt(Cohort cohort, StoredRecording recording, Review loose) throws LungbenchException {
        List<Review.Exclusion> exclusions = new ArrayList<>();
        for (Review.Exclusion each : loose.exclusions()) {
            List<String> ids = cohort.getAnalysis().stream()
                    .filter(analysis -> analysis.getMethod().equals(each.analysis()))
                    .map(StoredAnalysis::getId)
                    .toList();
            (ids.isEmpty() ? List.of(Review.EVERY_ANALYSIS) : ids)
                    .forEach(id -> exclusions.add(new Review.Exclusion(id, each.time(), each.reason())));
        }
        add(cohort, recording, loose.withExclusions(exclusions));
    }

    /** Adds the decisions of another review. Where the study has a choice or a trait already, that stays. */
    static void add(Cohort cohort, StoredRecording recording, Review other) throws LungbenchException {
        Review known = read(cohort, recording);
        Map<String, String> reading = new HashMap<>(other.reading());
        reading.putAll(known.reading());
        Map<String, String> subject = new HashMap<>(other.subject());
        subject.putAll(known.subject());
        Review joined = known.withReading(reading)
                .withSubject(subject)
                .withMarkers(Stream.concat(known.markers().stream(), other.markers().stream())
                        .distinct()
                        .toList())
                .withComment(
                        Stream.of(known.comment(), other.comment()).distinct().collect(Collectors.joining("\n")));
        for (Review.Exclusion each : other.exclusions()) {
            joined = joined.excluding(each.analysis(), each.time(), each.reason());
        }
        write(cohort, recording, joined);
    }

    /**
     * Returns a review with its analyses named by their methods. Of several analyses with one method, the one that is
     * named after it counts, or else the first.
     */
    public static Review byMethod(Cohort cohort, StoredRecording recording) throws UsageException {
        Map<String, String> ids = new HashMap<>(Map.of(Review.EVERY_ANALYSIS, Review.EVERY_ANALYSIS));
        cohort.getAnalysis()
                .forEach(each -> ids.merge(
                        each.getMethod(),
                        each.getId(),
                        (first, later) -> later.equals(each.getMethod()) ? later : first));
        Review review = read(cohort, recording);
        return review.withExclusions(ids.entrySet().stream()
                .flatMap(method -> review.exclusions().stream()
                        .filter(each -> each.analysis().equals(method.getValue()))
                        .map(each -> new Review.Exclusion(method.getKey(), each.time(), each.reason())))
                .toList());
    }
}
