package org.lungbench.study.internal;

import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.study.internal.stored.StoredFactory;
import org.lungbench.study.internal.stored.StoredFinding;
import org.lungbench.study.internal.stored.StoredRemedy;

/** Turns findings into the elements of a result's file, and back. */
final class StoredFindings {
    private StoredFindings() {}

    static StoredFinding store(Finding finding) {
        StoredFinding stored = StoredFactory.eINSTANCE.createStoredFinding();
        stored.setSeverity(finding.severity().name());
        finding.causes().forEach(cause -> stored.getCause().add(Edits.text(cause.toString())));
        stored.setText(Edits.text(finding.text()));
        if (!Double.isNaN(finding.from())) {
            stored.setFrom(finding.from());
            stored.setTo(finding.to());
        }
        for (Remedy remedy : finding.remedies()) {
            StoredRemedy change = StoredFactory.eINSTANCE.createStoredRemedy();
            change.setKind(remedy.kind().name());
            change.setName(Edits.text(remedy.name()));
            change.setValue(Edits.text(remedy.value()));
            change.setEffect(Edits.text(remedy.effect()));
            stored.getRemedy().add(change);
        }
        return stored;
    }

    /** Throws an {@link IllegalArgumentException} if the element is damaged. */
    static Finding restore(StoredFinding stored) {
        return new Finding(
                Finding.Severity.valueOf(stored.getSeverity()),
                stored.getCause().stream().map(Cause::of).toList(),
                stored.getText(),
                stored.getRemedy().stream()
                        .map(each -> new Remedy(
                                Remedy.Kind.valueOf(each.getKind()), each.getName(), each.getValue(), each.getEffect()))
                        .toList(),
                Contents.orNaN(stored.getFrom()),
                Contents.orNaN(stored.getTo()));
    }
}
