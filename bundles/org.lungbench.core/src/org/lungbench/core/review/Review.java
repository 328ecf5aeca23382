package org.lungbench.core.review;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.recording.Event;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;

/**
 * What a person has decided about one recording. A study keeps it for each of its recordings, and a {@link ReviewFile}
 * for any other. An analysis is named by its id in the study, or else by the id of its method.
 *
 * @param reading how the file is read, with the range that is analysed, as {@link ImportOptions#toMap} names it
 * @param subject values for {@link Subject#SETTINGS}, by name and in base units
 * @param exclusions the rows that are left out
 * @param markers notes at moments of the recording
 * @param comment a note on the whole recording
 * @param settings the changed settings of each analysis
 * @since 1.1
 */
public record Review(
        Map<String, String> reading,
        Map<String, String> subject,
        List<Exclusion> exclusions,
        List<Event> markers,
        String comment,
        Map<String, Map<String, String>> settings) {
    /** Decides nothing. */
    public static final Review NONE = new Review(Map.of(), Map.of(), List.of(), List.of(), "", Map.of());

    /**
     * Stands for the analysis of an exclusion that holds for all of them, also for those that are added later.
     *
     * @since 1.2
     */
    public static final String EVERY_ANALYSIS = "";

    /**
     * A row that is left out.
     *
     * @param analysis the one that leaves it out, or {@link Review#EVERY_ANALYSIS}
     * @param time of the row, in s
     * @param reason in the person's words, or an empty text
     */
    public record Exclusion(String analysis, double time, String reason) {
        /**
         * Tells whether it holds for every analysis.
         *
         * @since 1.2
         */
        public boolean isGeneral() {
            return analysis.equals(EVERY_ANALYSIS);
        }

        private boolean holdsFor(String id) {
            return isGeneral() || analysis.equals(id);
        }

        private boolean isAt(double other) {
            return Exclusions.matches(time, other);
        }
    }

    /** Copies the parts, and puts them in order. */
    public Review {
        reading = Collections.unmodifiableMap(new TreeMap<>(reading));
        subject = Collections.unmodifiableMap(new TreeMap<>(subject));
        exclusions = exclusions.stream()
                .sorted(Comparator.comparing(Exclusion::analysis).thenComparing(Exclusion::time))
                .toList();
        markers =
                markers.stream().sorted(Comparator.comparingDouble(Event::time)).toList();
        Map<String, Map<String, String>> changed = new TreeMap<>();
        settings.forEach(
                (analysis, values) -> changed.put(analysis, Collections.unmodifiableMap(new TreeMap<>(values))));
        changed.values().removeIf(Map::isEmpty);
        settings = Collections.unmodifiableMap(changed);
        comment = comment.strip();
    }

    /** Returns it with other choices of reading. */
    public Review withReading(Map<String, String> choices) {
        return new Review(choices, subject, exclusions, markers, comment, settings);
    }

    /** Returns it with other data of the subject. */
    public Review withSubject(Map<String, String> traits) {
        return new Review(reading, traits, exclusions, markers, comment, settings);
    }

    /** Returns it with other exclusions. */
    public Review withExclusions(List<Exclusion> all) {
        return new Review(reading, subject, all, markers, comment, settings);
    }

    /** Returns it with other markers. */
    public Review withMarkers(List<Event> all) {
        return new Review(reading, subject, exclusions, all, comment, settings);
    }

    /** Returns it with another comment. */
    public Review withComment(String text) {
        return new Review(reading, subject, exclusions, markers, text, settings);
    }

    /** Returns it with other settings for one analysis. */
    public Review withSettings(String analysis, Map<String, String> changes) {
        Map<String, Map<String, String>> all = new HashMap<>(settings);
        all.put(analysis, changes);
        return new Review(reading, subject, exclusions, markers, comment, all);
    }

    /** Returns it with the row at a time in s left out of an analysis. Without a reason, an earlier one stays. */
    public Review excluding(String analysis, double time, String reason) {
        Predicate<Exclusion> same = each -> each.analysis().equals(analysis) && each.isAt(time);
        if (reason.isBlank() && exclusions.stream().anyMatch(same)) {
            return this;
        }
        return withExclusions(Stream.concat(
                        exclusions.stream().filter(same.negate()),
                        Stream.of(new Exclusion(analysis, Exclusions.rounded(time), reason.strip())))
                .toList());
    }

    /** Returns it without the exclusions that keep the row at a time in s out of an analysis, or out of any. */
    public Review restoring(String analysis, double time) {
        return withExclusions(exclusions.stream()
                .filter(each -> !(each.isAt(time) && (analysis.equals(EVERY_ANALYSIS) || each.holdsFor(analysis))))
                .toList());
    }

    /**
     * Returns the exclusions that hold for an analysis, in order of time.
     *
     * @since 1.2
     */
    public List<Exclusion> exclusionsOf(String analysis) {
        return exclusions.stream()
                .filter(each -> each.holdsFor(analysis))
                .sorted(Comparator.comparingDouble(Exclusion::time))
                .toList();
    }

    /**
     * Lists the analyses that exclusions name, and that are not among some known ones.
     *
     * @since 1.2
     */
    public List<String> analysesOutside(Collection<String> known) {
        return exclusions.stream()
                .filter(each -> !each.isGeneral() && !known.contains(each.analysis()))
                .map(Exclusion::analysis)
                .distinct()
                .toList();
    }

    /** Looks for the exclusion of the row at a time in s. */
    public Optional<Exclusion> exclusion(String analysis, double time) {
        return exclusions.stream()
                .filter(each -> each.holdsFor(analysis) && each.isAt(time))
                .findFirst();
    }

    /** Returns the times that an analysis leaves out, as the setting {@code exclude} takes them. */
    public String excludedTimes(String analysis) {
        return exclusionsOf(analysis).stream()
                .map(each -> Numbers.exact(each.time()))
                .distinct()
                .collect(Collectors.joining(","));
    }

    /** Lists the times that an analysis leaves out with their reasons, for people. */
    public String describeExclusions(String analysis) {
        return exclusionsOf(analysis).stream()
                .map(each ->
                        Numbers.exact(each.time()) + " s" + (each.reason().isEmpty() ? "" : " (" + each.reason() + ")"))
                .collect(Collectors.joining(", "));
    }

    /**
     * Returns how the file is read.
     *
     * @throws UsageException if a stored choice is wrong
     */
    public ImportOptions options() throws UsageException {
        return ImportOptions.NONE.with(reading);
    }

    /**
     * Returns how the file is read, where the user gives further choices that take precedence.
     *
     * @throws UsageException if the two contradict each other
     */
    public ImportOptions options(ImportOptions given) throws UsageException {
        Map<String, String> all = new TreeMap<>(reading);
        all.putAll(given.toMap());
        return reading.isEmpty() ? given : ImportOptions.NONE.with(all);
    }

    /** Returns the subject's data and the exclusions as settings, as far as a method declares them. */
    public Map<String, String> changesFor(String analysis, Settings declared) {
        Map<String, String> changes = new TreeMap<>(subject);
        changes.put(Exclusions.SETTING.name(), excludedTimes(analysis));
        changes.entrySet().removeIf(change -> change.getValue().isEmpty() || !declared.declares(change.getKey()));
        return changes;
    }

    /**
     * Returns the method of an analysis, with the subject's data and the exclusions.
     *
     * @param changes its own settings, which take precedence
     * @throws LungbenchException if the method or a setting is wrong
     * @since 1.2
     */
    public Method method(String analysis, String methodId, Map<String, String> changes) throws LungbenchException {
        Map<String, String> all = new LinkedHashMap<>(
                changesFor(analysis, Method.of(methodId, changes).settings()));
        all.putAll(changes);
        return Method.of(methodId, all).sharingExclusions(excludedTimes(EVERY_ANALYSIS));
    }

    /** Adds the reasons and the comment, which no setting shows, to the provenance of an analysis's result. */
    public Result annotate(Result result, String analysis) {
        Provenance origin = result.provenance();
        String times = excludedTimes(analysis);
        if (!times.isEmpty() && times.equals(origin.settings().get(Exclusions.SETTING.name()))) {
            origin = origin.withReading("review_exclusions", describeExclusions(analysis));
        }
        return result.with(comment.isEmpty() ? origin : origin.withReading("review_comment", comment));
    }
}
