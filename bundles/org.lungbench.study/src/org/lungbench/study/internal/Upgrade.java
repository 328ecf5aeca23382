package org.lungbench.study.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.lungbench.core.UsageException;
import org.lungbench.core.units.Numbers;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.Pair;
import org.lungbench.study.internal.stored.StoredPackage;
import org.lungbench.study.internal.stored.StoredRecording;

/** Brings a study that has just been read to the present version of its format. */
final class Upgrade {
    private Upgrade() {}

    static void apply(Cohort cohort) throws UsageException {
        cohort.setVersion(StudyFile.VERSION);
        joinSpellings(cohort.getSubject(), StoredPackage.Literals.STORED_SUBJECT__ID);
        joinSpellings(cohort.getCondition(), StoredPackage.Literals.CONDITION__ID);
        cohort.getSubject().forEach(each -> each.setGroup(Edits.name(each.getGroup())));
        cohort.setControl(Edits.name(cohort.getControl()));
        for (StoredRecording each : cohort.getRecording()) {
            each.setSubject(Edits.name(each.getSubject()));
            each.setCondition(Edits.name(each.getCondition()));
            separateExclusions(each);
        }
    }

    /** Of two whose ids are spellings of one name, the first stays, and takes from the second what it lacks. */
    private static void joinSpellings(List<? extends EObject> all, EAttribute id) {
        Map<String, EObject> byName = new HashMap<>();
        for (EObject each : List.copyOf(all)) {
            String name = Edits.name(String.valueOf(each.eGet(id)));
            each.eSet(id, name);
            EObject first = byName.putIfAbsent(name, each);
            if (first != null) {
                each.eClass().getEAllAttributes().stream()
                        .filter(attribute -> !first.eIsSet(attribute))
                        .forEach(attribute -> first.eSet(attribute, each.eGet(attribute)));
                all.remove(each);
            }
        }
    }

    /** The times keep their spelling and their order, since those went into the checksums of the stored results. */
    private static void separateExclusions(StoredRecording recording) throws UsageException {
        Map<String, String> reasons = Edits.toMap(recording.getReason());
        for (Pair omit : recording.getOmit()) {
            for (String time :
                    omit.getValue().isBlank() ? new String[0] : omit.getValue().split(",")) {
                String reason = reasons.getOrDefault(Numbers.exact(StoredReviews.seconds(recording, time)), "");
                recording.getExclusion().add(StoredReviews.exclusion(omit.getName(), time, reason));
            }
        }
        recording.getOmit().clear();
        recording.getReason().clear();
    }
}
