package org.lungbench.study.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.ecore.EObject;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredPackage;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/** Finds the faults of a study. The first datum of each diagnostic is the element at fault. */
public final class StudyValidator {
    private static final Pattern OUTSIDE = Pattern.compile("(?s)/.*|.:.*|(.*/)?\\.\\.(/.*)?");

    private StudyValidator() {}

    /** Returns a diagnostic with a child for each fault. */
    public static Diagnostic check(Cohort cohort) {
        return new BasicDiagnostic(
                StoredPackage.eNS_URI, 0, faults(cohort), "The study " + cohort.getName(), new Object[] {cohort});
    }

    static Optional<String> firstFault(Cohort cohort) {
        return faults(cohort).stream().map(Diagnostic::getMessage).findFirst();
    }

    private static List<Diagnostic> faults(Cohort cohort) {
        List<Diagnostic> faults = new ArrayList<>();
        BiConsumer<EObject, String> add = (element, message) -> faults.add(
                new BasicDiagnostic(Diagnostic.ERROR, StoredPackage.eNS_URI, 0, message, new Object[] {element}));
        Set<String> subjects = ids("subject", cohort.getSubject(), StoredSubject::getId, add);
        Set<String> conditions = ids("condition", cohort.getCondition(), Condition::getId, add);
        ids("recording", cohort.getRecording(), StoredRecording::getPath, add);
        ids("recording", cohort.getRecording(), Edits::idOf, add);
        ids("analysis", cohort.getAnalysis(), each -> each.getId().toLowerCase(Locale.ROOT), add);
        for (StoredAnalysis each : cohort.getAnalysis()) {
            if (!Edits.ANALYSIS_ID.matcher(each.getId()).matches()) {
                add.accept(
                        each, "the analysis '" + each.getId() + "' has more than letters, digits, _ and - in its id");
            }
        }
        for (StoredRecording each : cohort.getRecording()) {
            String named = "the recording " + each.getPath();
            if (OUTSIDE.matcher(each.getPath()).matches()) {
                add.accept(each, named + " lies outside the study's folder");
            }
            if (!subjects.contains(each.getSubject())) {
                add.accept(each, named + " is of subject '" + each.getSubject() + "', who is not in the study");
            }
            if (!each.getCondition().isEmpty() && !conditions.contains(each.getCondition())) {
                add.accept(each, named + " is of condition '" + each.getCondition() + "', which is not in the study");
            }
        }
        return faults;
    }

    /** Returns the ids of some elements, and reports those that are empty or repeated. */
    private static <T extends EObject> Set<String> ids(
            String kind, List<T> elements, Function<T, String> idOf, BiConsumer<EObject, String> add) {
        Set<String> seen = new HashSet<>();
        for (T element : elements) {
            String id = idOf.apply(element);
            if (id.isEmpty() || !seen.add(id)) {
                add.accept(
                        element,
                        id.isEmpty() ? "a " + kind + " has no name" : "the " + kind + " '" + id + "' is there twice");
            }
        }
        return seen;
    }
}
