package org.lungbench.study.internal;

import java.io.File;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.result.Remedy;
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

    private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]");

    /** A message names this many of a list. */
    private static final int EXAMPLES = 5;

    private Edits() {}

    /** Replaces what XML cannot hold. */
    public static String text(String text) {
        return NOT_IN_XML.matcher(text).replaceAll(" ");
    }

    /** Returns the one spelling of a name. macOS writes ë as two characters, and other systems as one. */
    public static String name(String name) {
        return Normalizer.normalize(text(name), Normalizer.Form.NFC);
    }

    static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(EXAMPLES, names.size())))
                + (names.size() > EXAMPLES ? " and " + (names.size() - EXAMPLES) + " more" : "");
    }

    /** Returns what names a recording wherever it moves, which is the path at which it was added. */
    static String idOf(StoredRecording recording) {
        return recording.getId().isEmpty() ? recording.getPath() : recording.getId();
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
        Optional<T> found =
                all.stream().filter(each -> idOf.apply(each).equals(id)).findFirst();
        T element = found.orElseGet(fresh);
        if (found.isEmpty()) {
            all.add(element);
        }
        return element;
    }

    public static void compare(Cohort cohort, String first, String second) throws UsageException {
        for (String measure : List.of(first, second)) {
            step(cohort, measure.replaceFirst("\\..*", ""));
        }
        cohort.getComparison()
                .removeIf(
                        pair -> pair.getName().equals(first) && pair.getValue().equals(second));
        cohort.getComparison().add(pair(first, second));
    }

    public static void removeSubject(Cohort cohort, String id) throws UsageException {
        String name = name(id);
        if (cohort.getRecording().stream().anyMatch(each -> each.getSubject().equals(name))) {
            throw new UsageException("the study is unchanged; first remove the recordings of " + id
                    + ", or give them to another subject");
        }
        remove(cohort.getSubject(), each -> each.getId().equals(name), "subject", id);
    }

    /** Takes out what an id names, and refuses an id that names nothing. */
    public static <T> void remove(List<T> all, Predicate<T> named, String kind, String id) throws UsageException {
        if (!all.removeIf(named)) {
            throw new UsageException("the study has no " + kind + " '" + id + "'");
        }
    }

    public static StoredSubject subject(Cohort cohort, String typed) {
        String id = name(typed);
        StoredSubject subject =
                findOrAdd(cohort.getSubject(), StoredSubject::getId, id, StoredFactory.eINSTANCE::createStoredSubject);
        subject.setId(id);
        return subject;
    }

    public static Condition condition(Cohort cohort, String id) {
        Condition condition =
                findOrAdd(cohort.getCondition(), Condition::getId, name(id), StoredFactory.eINSTANCE::createCondition);
        condition.setId(name(id));
        return condition;
    }

    public static void setAnalysis(
            Path folder, Cohort cohort, String id, String method, Map<String, String> settings, String measures)
            throws LungbenchException {
        Settings checked = Method.of(method, settings).settings();
        if (settings.containsKey(Exclusions.SETTING.name())) {
            throw new UsageException(
                    "rows are excluded for each recording", Remedy.command("study exclude", "does that"));
        }
        StoredAnalysis step = findOrAdd(
                cohort.getAnalysis(), StoredAnalysis::getId, id, StoredFactory.eINSTANCE::createStoredAnalysis);
        step.setId(id);
        step.setMethod(method);
        step.setMeasures(text(measures));
        Map<String, String> before = toMap(step.getSet());
        Map<String, String> stored = new LinkedHashMap<>(settings);
        checked.declared().stream()
                .filter(each -> each.kind() == Setting.Kind.TEXT)
                .forEach(each -> stored.computeIfPresent(
                        each.name(),
                        (name, text) -> text.equals(before.get(name)) && !new File(text).isAbsolute()
                                ? text
                                : placeOf(folder, text)));
        fill(step.getSet(), stored);
    }

    /** A file that a user names is sought in the study's folder, and then in the working folder. */
    private static String placeOf(Path folder, String text) {
        File typed = new File(text);
        return typed.isFile() && (typed.isAbsolute() || !new File(folder.toFile(), text).isFile())
                ? portable(folder, text)
                : text;
    }

    /** Names a file in the study by its place there, and any other by its whole path. */
    static String portable(Path folder, String file) {
        Path path = Path.of(file).toAbsolutePath().normalize();
        return path.startsWith(folder.toAbsolutePath().normalize())
                ? Locator.pathIn(folder, path)
                : path.toString().replace(File.separatorChar, '/');
    }

    /** Lists the recordings that have a path, or else those whose path ends in it or is the end of it. */
    static List<StoredRecording> named(Cohort cohort, String path) {
        String wanted = name(path);
        return Stream.<Predicate<String>>of(
                        path::equals,
                        each -> name(each).equals(wanted),
                        each -> name(each).endsWith("/" + wanted) || wanted.endsWith("/" + name(each)))
                .map(fits -> cohort.getRecording().stream()
                        .filter(each -> fits.test(each.getPath()))
                        .toList())
                .dropWhile(List::isEmpty)
                .findFirst()
                .orElse(List.of());
    }

    public static Map<String, StoredRecording> byPath(Cohort cohort) {
        return cohort.getRecording().stream().collect(Collectors.toMap(StoredRecording::getPath, each -> each));
    }

    static List<String> analysisIds(Cohort cohort) {
        return cohort.getAnalysis().stream().map(StoredAnalysis::getId).toList();
    }

    public static StoredAnalysis step(Cohort cohort, String id) throws UsageException {
        return cohort.getAnalysis().stream()
                .filter(step -> step.getId().equals(id))
                .findFirst()
                .orElseThrow(() -> UsageException.unknown("analysis", id, analysisIds(cohort)));
    }

    /** Checks that an analysis, or with an empty id some analysis, may be able to leave out single rows. */
    public static void requireRows(Cohort cohort, String analysis) throws LungbenchException {
        List<StoredAnalysis> meant = analysis.isEmpty() ? cohort.getAnalysis() : List.of(step(cohort, analysis));
        for (StoredAnalysis step : meant) {
            if (Analysis.POINT.find(step.getMethod()).isEmpty()
                    || Method.of(step.getMethod(), Map.of()).settings().declares(Exclusions.SETTING.name())) {
                return;
            }
        }
        throw new UsageException("no such analysis can leave out single rows");
    }

    static List<StoredAnalysis> analysesOf(Cohort cohort, StoredRecording recording) {
        return cohort.getAnalysis().stream()
                .filter(each -> takes(each.getRecordings(), recording.getPath()))
                .toList();
    }

    /** Tells whether a path holds an analysis's pattern, in which * stands for anything. All hold an empty one. */
    public static boolean takes(String pattern, String path) {
        int from = 0;
        for (String piece : name(pattern).split("\\*")) {
            int found = name(path).indexOf(piece, from);
            if (found < 0) {
                return false;
            }
            from = found + piece.length();
        }
        return true;
    }
}
