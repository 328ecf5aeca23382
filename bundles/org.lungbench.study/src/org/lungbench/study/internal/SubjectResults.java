package org.lungbench.study.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.lungbench.core.analysis.Combination;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.study.StudyResults;

/** One result for each analysis, subject and condition, by the rule of the analysis's method. */
final class SubjectResults {
    record Key(String analysis, String subject, String condition) {}

    private final Map<Key, Result> results = new LinkedHashMap<>();

    SubjectResults(List<StudyResults.Entry> entries) {
        entries.stream()
                .filter(entry -> entry.result().failure().isEmpty())
                .collect(Collectors.groupingBy(
                        entry -> new Key(entry.analysis(), entry.subject(), entry.condition()),
                        LinkedHashMap::new,
                        Collectors.mapping(StudyResults.Entry::result, Collectors.toList())))
                .forEach((key, own) -> results.put(key, Combination.apply(own)));
    }

    Row summary(Key key) {
        Result result = results.get(key);
        return result == null ? Row.builder().build() : result.summary();
    }

    List<Row> summaries(String analysis) {
        return results.keySet().stream()
                .filter(key -> key.analysis().equals(analysis))
                .map(this::summary)
                .toList();
    }

    void forEach(BiConsumer<Key, Result> action) {
        results.forEach(action);
    }
}
