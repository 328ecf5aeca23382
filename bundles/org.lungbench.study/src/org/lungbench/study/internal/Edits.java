package org.lungbench.study.internal;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/** Changes to a study's model, and the rules that it must keep. */
public final class Edits {
    /** An analysis's id names a folder. */
    static final Pattern ANALYSIS_ID = Pattern.compile("[A-Za-z0-9][\\w-]{0,59}");

    private Edits() {}

    /** Replaces what XML cannot hold. */
    public static String text(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", " ");
    }

    public static Map<String, String> toMap(List<Pair> pairs) {
        Map<String, String> map = new TreeMap<>();
        pairs.forEach(pair -> map.put(pair.getName(), pair.getValue()));
        return map;
    }

    static void fill(List<Pair> pairs, Map<String, String> values) {
        pairs.clear();
        values.forEach((name, value) -> pairs.add(pair(name, value)));
    }

    public static Pair pair(String name, String value) {
        Pair pair = StoredFactory.eINSTANCE.createPair();
        pair.setName(text(name));
        pair.setValue(text(value));
        return pair;
    }

    private static <T> T findOrAdd(List<T> all, Function<T, String> idOf, String id, Supplier<T> fresh) {
        return all.stream()
                .filter(each -> idOf.apply(each).equals(id))
                .findFirst()
                .orElseGet(() -> {
                    T made = fresh.get();
                    all.add(made);
                    return made;
                });
    }

    public static StoredSubject subject(Cohort cohort, String id) {
        StoredSubject subject =
                findOrAdd(cohort.getSubject(), StoredSubject::getId, id, StoredFactory.eINSTANCE::createStoredSubject);
        subject.setId(id);
        return subject;
    }

    public static Condition condition(Cohort cohort, String id) {
        Condition condition =
                findOrAdd(cohort.getCondition(), Condition::getId, text(id), StoredFactory.eINSTANCE::createCondition);
        condition.setId(text(id));
        return condition;
    }

    public static void setAnalysis(
            Cohort cohort, String id, String method, Map<String, String> settings, String measures)
            throws LungbenchException {
        Settings checked = Method.of(method, settings).settings();
        if (settings.containsKey(Exclusions.SETTING.name())) {
            throw new UsageException("rows are excluded for each recording, with lungbench study exclude");
        }
        StoredAnalysis step = findOrAdd(
                cohort.getAnalysis(), StoredAnalysis::getId, id, StoredFactory.eINSTANCE::createStoredAnalysis);
        step.setId(id);
        step.setMethod(method);
        step.setMeasures(text(measures));
        // The study may be run from any folder, so a file is stored with its whole path.
        Map<String, String> stored = new LinkedHashMap<>(settings);
        checked.declared().stream()
                .filter(each -> each.kind() == Setting.Kind.TEXT)
                .forEach(each -> stored.computeIfPresent(
                        each.name(),
                        (name, text) -> new File(text).isFile() ? new File(text).getAbsolutePath() : text));
        fill(step.getSet(), stored);
    }

    /** Finds a recording by its path within the study, or by an end of that which no other has. */
    public static StoredRecording source(Cohort cohort, String path) throws UsageException {
        List<StoredRecording> exact = cohort.getRecording().stream()
                .filter(each -> each.getPath().equals(path))
                .toList();
        List<StoredRecording> found = exact.isEmpty()
                ? cohort.getRecording().stream()
                        .filter(each -> each.getPath().endsWith("/" + path) || path.endsWith("/" + each.getPath()))
                        .toList()
                : exact;
        if (found.size() != 1) {
            throw new UsageException((found.isEmpty() ? "no" : "more than one") + " recording of the study is named '"
                    + path + "'; lungbench study status lists them");
        }
        return found.get(0);
    }

    public static StoredAnalysis step(Cohort cohort, String id) throws UsageException {
        return cohort.getAnalysis().stream()
                .filter(step -> step.getId().equals(id))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown(
                        "analysis",
                        id,
                        cohort.getAnalysis().stream().map(StoredAnalysis::getId).toList()));
    }

    /** Without a named analysis, the rows are left out of all that can do so. */
    public static void omit(Cohort cohort, String path, String analysis, String times) throws LungbenchException {
        StoredRecording source = source(cohort, path);
        Map<String, String> omitted = toMap(source.getOmit());
        boolean any = false;
        for (StoredAnalysis step : analysis.isEmpty() ? cohort.getAnalysis() : List.of(step(cohort, analysis))) {
            if (Analysis.POINT.find(step.getMethod()).isEmpty()) {
                throw new UsageException("the method " + step.getMethod() + " of the analysis " + step.getId()
                        + " is not installed; name another analysis with --analysis");
            }
            Settings settings = Method.of(step.getMethod(), Map.of()).settings();
            if (settings.declares(Exclusions.SETTING.name())) {
                Exclusions.of(settings.with(Map.of(Exclusions.SETTING.name(), times)));
                omitted.merge(step.getId(), times, (known, more) -> known + "," + more);
                any = true;
            }
        }
        if (!any) {
            throw new UsageException("no such analysis can leave out single rows");
        }
        fill(source.getOmit(), omitted);
    }

    /** Forgets something. No recording's file is deleted. */
    public static void remove(Cohort cohort, String kind, String id) throws UsageException {
        boolean removed =
                switch (kind) {
                    case "subject" ->
                        cohort.getSubject().removeIf(each -> each.getId().equals(id));
                    case "condition" ->
                        cohort.getCondition().removeIf(each -> each.getId().equals(id));
                    case "analysis" ->
                        cohort.getAnalysis().removeIf(each -> each.getId().equals(id));
                    case "recording" -> cohort.getRecording().remove(source(cohort, id));
                    case "comparison" ->
                        cohort.getComparison()
                                .removeIf(each -> each.getName().equals(id)
                                        || each.getValue().equals(id));
                    default ->
                        throw UsageException.unknown(
                                "kind", kind, List.of("subject", "condition", "analysis", "recording", "comparison"));
                };
        if (!removed) {
            throw new UsageException("the study has no " + kind + " '" + id + "'");
        }
    }
}
