package org.lungbench.study.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.core.units.Numbers;
import org.lungbench.study.StudyResults;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredRecording;

/** Whatever a reader of a study's tables should know about its data: failures, decisions and findings. */
final class Remarks {
    /** The kinds, in the order in which they are shown. */
    private static final List<String> KINDS =
            List.of("failed", "excluded", "rows omitted", "range", "import", "subject", "warning", "comment", "note");

    /** The import options that give the analysed range. */
    private static final List<String> ENDS = List.of("from", "to");

    /** A row of the overview names this many of its recordings. */
    private static final int MOST_NAMED = 2;

    /** What one recording, or with the kind "subject" one subject, is noted for. */
    private record Remark(String recording, String analysis, String kind, String cause, String text) {
        /** Findings are counted by their cause, and the user's reasons and import options by their text. */
        List<String> likeness() {
            return List.of(analysis, kind, kind.equals("excluded") || kind.equals("import") ? text : cause);
        }

        Row.Builder row(String recordings, String shown) {
            return Row.builder()
                    .text("recording", recordings)
                    .text("analysis", analysis)
                    .text("kind", kind)
                    .text("remark", shown);
        }
    }

    private final List<Remark> all = new ArrayList<>();

    /** Takes the reviews by the paths of their recordings. */
    Remarks(
            Cohort cohort,
            Map<String, Review> reviews,
            List<StudyResults.Entry> entries,
            Map<GatheredResults.Key, Result> subjects) {
        for (StoredRecording each : cohort.getRecording()) {
            add(each.getPath(), "", "excluded", each.getExcluded());
            add(each.getPath(), "", "comment", each.getComment());
            if (each.getExcluded().isEmpty()) {
                add(each.getPath(), "", "range", range(each));
                add(
                        each.getPath(),
                        "",
                        "import",
                        Contents.pairs(each.getRead().stream()
                                .filter(option -> !ENDS.contains(option.getName()))
                                .toList()));
            }
        }

        for (StudyResults.Entry entry : entries) {
            Review review = reviews.getOrDefault(entry.recording(), Review.NONE);
            add(entry.recording(), entry.analysis(), "rows omitted", omitted(review, entry));
            entry.result()
                    .failure()
                    .ifPresent(each -> add(entry.recording(), entry.analysis(), "failed", each.finding()));
            for (Finding each : entry.result().findings()) {
                add(entry.recording(), entry.analysis(), each.needsAttention() ? "warning" : "note", each);
            }
        }
        subjects.forEach((key, result) -> result.allFindings()
                .forEach(
                        each -> add((key.subject() + " " + key.condition()).strip(), key.analysis(), "subject", each)));
        all.sort(Comparator.comparingInt(each -> KINDS.indexOf(each.kind())));
    }

    private void add(String recording, String analysis, String kind, String text) {
        if (!text.isEmpty()) {
            all.add(new Remark(recording, analysis, kind, "", text));
        }
    }

    private void add(String recording, String analysis, String kind, Finding finding) {
        all.add(new Remark(recording, analysis, kind, finding.cause().toString(), finding.message(Remarks::terms)));
    }

    private static String terms(Remedy remedy) {
        boolean shared = remedy.kind() == Remedy.Kind.SETTING;
        return remedy.inPlainWords() + (shared ? ", which holds for every recording of the analysis," : "");
    }

    /** Returns the part of a recording that is analysed, or an empty text if that is all of it. */
    static String range(StoredRecording recording) {
        Map<String, String> reading = Edits.toMap(recording.getRead());
        return ENDS.stream()
                .filter(reading::containsKey)
                .map(end -> end + " " + reading.get(end) + (reading.get(end).matches("[-\\d.eE]+") ? " s" : ""))
                .collect(Collectors.joining(" "));
    }

    /** Lists the times of the rows that a result leaves out, each with its reason if it has one. */
    private static String omitted(Review review, StudyResults.Entry entry) {
        return review.exclusionsOf(entry.analysis()).stream()
                .filter(each -> entry.result().rows().stream()
                        .anyMatch(row -> Exclusions.matches(each.time(), row.number("time"))))
                .map(each -> Numbers.exact(each.time()) + (each.reason().isEmpty() ? "" : " (" + each.reason() + ")"))
                .collect(Collectors.joining(","));
    }

    /** Adds one row for each set of equal remarks, with their number. */
    void addCounted(Result.Builder table) {
        Map<List<String>, List<Remark>> groups =
                all.stream().collect(Collectors.groupingBy(Remark::likeness, LinkedHashMap::new, Collectors.toList()));
        for (List<Remark> alike : groups.values()) {
            Remark first = alike.get(0);
            List<String> recordings =
                    alike.stream().map(Remark::recording).distinct().toList();
            String named = recordings.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                    + (recordings.size() > MOST_NAMED ? " and " + (recordings.size() - MOST_NAMED) + " more" : "");
            boolean same = alike.stream().allMatch(each -> each.text().equals(first.text()));
            table.row(first.row(named, same ? first.text() : "The first: " + first.text())
                    .count("count", alike.size())
                    .text("cause", first.cause()));
        }
    }

    /** Returns a row for each remark. */
    Result table(Provenance origin) {
        Result.Builder table = Result.builder();
        all.forEach(each -> table.row(each.row(each.recording(), each.text()).text("cause", each.cause())));
        return table.build("remarks", origin);
    }
}
