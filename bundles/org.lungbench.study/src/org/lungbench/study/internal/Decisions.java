package org.lungbench.study.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.lungbench.core.review.Merge;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Condition;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.StoredExclusion;
import org.lungbench.study.internal.stored.StoredPackage;
import org.lungbench.study.internal.stored.StoredRecording;
import org.lungbench.study.internal.stored.StoredSubject;

/** A study's model as separate decisions, in the form that {@link Merge} joins. */
public final class Decisions {
    private Decisions() {}

    /** Returns each element and each attribute that is set, under the names of the elements that it lies in. */
    public static Map<List<String>, String> of(Cohort cohort) {
        Map<List<String>, String> decisions = new LinkedHashMap<>();
        collect(cohort, List.of(), decisions);
        return decisions;
    }

    private static void collect(EObject element, List<String> key, Map<List<String>, String> decisions) {
        for (EAttribute attribute : element.eClass().getEAllAttributes()) {
            if (element.eIsSet(attribute)) {
                decisions.put(within(key, attribute.getName()), String.valueOf(element.eGet(attribute)));
            }
        }
        for (EObject child : element.eContents()) {
            decisions.put(within(key, name(child)), "");
            collect(child, within(key, name(child)), decisions);
        }
    }

    private static List<String> within(List<String> key, String name) {
        return Stream.concat(key.stream(), Stream.of(name)).toList();
    }

    /** Tells an element from the others that lie beside it. */
    private static String name(EObject element) {
        EReference kind = element.eContainmentFeature();
        String id;
        if (element instanceof StoredRecording recording) {
            id = Edits.idOf(recording);
        } else if (element instanceof StoredExclusion row) {
            id = "at " + row.getTime() + " s" + (row.getAnalysis().isEmpty() ? "" : " from " + row.getAnalysis());
        } else if (element instanceof Pair pair) {
            // Two markers may have one time, and two comparisons one first measure.
            boolean repeats = kind == StoredPackage.Literals.STORED_RECORDING__MARKER
                    || kind == StoredPackage.Literals.COHORT__COMPARISON;
            id = repeats ? pair.getName() + " " + pair.getValue() : pair.getName();
        } else {
            id = String.valueOf(element.eGet(element.eClass().getEStructuralFeature("id")));
        }
        return kind.getName() + " " + id;
    }

    /**
     * Changes a model to have the decisions that were merged from it and another. What it holds beyond this version's
     * model stays. A subject or a condition that one side removed stays too, if the other gave it a recording.
     */
    public static void apply(Cohort cohort, Cohort other, Map<List<String>, String> decisions) {
        List<EObject> owners = Stream.of(cohort, other)
                .<EObject>flatMap(each -> Stream.concat(each.getSubject().stream(), each.getCondition().stream()))
                .toList();
        Map<String, EObject> byName = new HashMap<>();
        owners.forEach(each -> byName.putIfAbsent(name(each), each));
        apply(cohort, Optional.of(other), List.of(), decisions);
        cohort.eContents().forEach(each -> byName.remove(name(each)));
        for (StoredRecording each : cohort.getRecording()) {
            if (byName.remove("subject " + each.getSubject()) instanceof StoredSubject subject) {
                cohort.getSubject().add(subject);
            }
            if (byName.remove("condition " + each.getCondition()) instanceof Condition condition) {
                cohort.getCondition().add(condition);
            }
        }
    }

    private static void apply(
            EObject element, Optional<EObject> other, List<String> key, Map<List<String>, String> decisions) {
        for (EAttribute attribute : element.eClass().getEAllAttributes()) {
            Optional.ofNullable(decisions.get(within(key, attribute.getName())))
                    .ifPresentOrElse(
                            text -> element.eSet(
                                    attribute, EcoreUtil.createFromString(attribute.getEAttributeType(), text)),
                            () -> element.eUnset(attribute));
        }
        Map<String, EObject> others = new LinkedHashMap<>();
        other.ifPresent(each -> each.eContents().forEach(child -> others.put(name(child), child)));
        for (EObject child : List.copyOf(element.eContents())) {
            Optional<EObject> counterpart = Optional.ofNullable(others.remove(name(child)));
            if (decisions.containsKey(within(key, name(child)))) {
                apply(child, counterpart, within(key, name(child)), decisions);
            } else {
                EcoreUtil.remove(child);
            }
        }
        others.forEach((name, child) -> {
            if (decisions.containsKey(within(key, name))) {
                children(element, child.eContainmentFeature()).add(EcoreUtil.copy(child));
            }
        });
    }

    @SuppressWarnings("unchecked") // Every containment of the model is a list of elements.
    private static List<EObject> children(EObject element, EReference kind) {
        return (List<EObject>) element.eGet(kind);
    }
}
