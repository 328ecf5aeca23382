package org.lungbench.study.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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

    static List<Review.Exclusion> exclusions(StoredRecording recording) throws UsageException {
        Map<String, String> reasons = Edits.toMap(recording.getReason());
        List<Review.Exclusion> exclusions = new ArrayList<>();
        for (Pair omit : recording.getOmit()) {
            for (double time : omit.getValue().isBlank()
                    ? new double[0]
                    : Quantities.parseList(
                            "the rows omitted from " + recording.getPath(), omit.getValue(), Unit.TIME)) {
                exclusions.add(
                        new Review.Exclusion(omit.getName(), time, reasons.getOrDefault(Numbers.exact(time), "")));
            }
        }
        return exclusions;
    }

    /** Writes only the parts that differ, so that no stored result is outdated by another spelling of its inputs. */
    public static void write(Cohort cohort, StoredRecording recording, Review review) throws LungbenchException {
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
        Map<String, String> omitted = Edits.toMap(recording.getOmit());
        Stream.concat(before.exclusions().stream(), review.exclusions().stream())
                .map(Review.Exclusion::analysis)
                .filter(analysis -> !review.excludedTimes(analysis).equals(before.excludedTimes(analysis)))
                .forEach(analysis -> omitted.put(analysis, review.excludedTimes(analysis)));
        omitted.values().removeIf(String::isEmpty);
        Edits.fill(recording.getOmit(), omitted);
        Map<String, String> reasons = new LinkedHashMap<>();
        review.exclusions().stream()
                .filter(each -> !each.reason().isEmpty())
                .forEach(each -> reasons.put(Numbers.exact(each.time()), each.reason()));
        Edits.fill(recording.getReason(), reasons);
        recording.getMarker().clear();
        review.markers()
                .forEach(each -> recording.getMarker().add(Edits.pair(Numbers.exact(each.time()), each.text())));
        recording.setComment(Edits.text(review.comment()));
        for (StoredAnalysis analysis : cohort.getAnalysis()) {
            Map<String, String> settings = review.settings().getOrDefault(analysis.getId(), Map.of());
            if (!settings.equals(Edits.toMap(analysis.getSet()))) {
                Edits.setAnalysis(cohort, analysis.getId(), analysis.getMethod(), settings, analysis.getMeasures());
            }
        }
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
     * Takes over what was decided about a recording before it joined the study. What the study knows already stays,
     * and so do the settings of its analyses.
     */
    static void adopt(Cohort cohort, StoredRecording recording, Review earlier) throws LungbenchException {
        Review known = read(cohort, recording);
        Map<String, String> reading = new HashMap<>(earlier.reading());
        reading.putAll(known.reading());
        Map<String, String> subject = new HashMap<>(earlier.subject());
        subject.putAll(known.subject());
        List<Review.Exclusion> exclusions = new ArrayList<>();
        for (Review.Exclusion each : earlier.exclusions()) {
            List<String> ids = cohort.getAnalysis().stream()
                    .filter(analysis -> analysis.getMethod().equals(each.analysis()))
                    .map(StoredAnalysis::getId)
                    .toList();
            (ids.isEmpty() ? List.of(each.analysis()) : ids)
                    .forEach(id -> exclusions.add(new Review.Exclusion(id, each.time(), each.reason())));
        }
        write(
                cohort,
                recording,
                new Review(reading, subject, exclusions, earlier.markers(), earlier.comment(), known.settings()));
    }
}
