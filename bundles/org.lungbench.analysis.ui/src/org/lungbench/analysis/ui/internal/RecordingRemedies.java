package org.lungbench.analysis.ui.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Settings;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Remedies;

/** Applies the remedies of a recording's findings, and goes to their places. */
record RecordingRemedies(OpenRecording recording) {
    /** A finding that covers more than this part of a recording is about the whole. */
    private static final double WHOLE = 0.99;

    /** Shows findings in a notice. Their links act on a recording, if there is one. */
    static void show(Workbench workbench, Notice notice, Optional<OpenRecording> recording, Stream<Finding> findings) {
        Optional<RecordingRemedies> own = recording.map(RecordingRemedies::new);
        notice.setRemedies(own.map(RecordingRemedies::remedies).orElse(new Remedies(workbench)));
        notice.setPlaces(finding -> own.flatMap(each -> each.place(finding)));
        notice.show(findings.toList());
    }

    private Remedies remedies() {
        Workbench workbench = recording.site().workbench();
        return new Remedies(workbench)
                .forSettings(
                        () -> Settings.defaults(Subject.SETTINGS),
                        "",
                        (name, value) -> recording.setTrait(name, value, ""))
                .forSettings(
                        this::settings,
                        recording.isInStudy() ? " for the whole study" : "",
                        (name, value) -> recording.set(name, value, ""))
                .forOthers(remedy -> remedy.kind() == Remedy.Kind.IMPORT, this::read)
                .forOthers(
                        remedy -> remedy.kind() == Remedy.Kind.METHOD
                                && Analysis.POINT.ids().contains(remedy.value()),
                        remedy -> use(remedy.value()))
                .forOthers(remedy -> remedy.kind() == Remedy.Kind.METHOD, remedy -> Inputs.goTo(workbench, "method"));
    }

    private Settings settings() {
        try {
            return recording.method().settings();
        } catch (LungbenchException e) {
            return Settings.NONE;
        }
    }

    private void read(Remedy remedy) {
        if (!remedy.value().isEmpty()) {
            recording.edit(review -> review.withReading(ImportDialog.applied(remedy, review.reading())), "");
        } else if (List.of("from", "to").contains(remedy.name())) {
            Inputs.goTo(recording.site().workbench(), remedy.name());
        } else {
            RecordingActions.editImport(recording, remedy.name());
        }
    }

    /** A study that has no analysis with the method gets one, and keeps its others. */
    private void use(String method) {
        String before = recording.analysis();
        recording.analyses().stream()
                .filter(id -> method.equals(recording.holder().analyses().get(id)))
                .findFirst()
                .ifPresentOrElse(
                        id -> recording
                                .site()
                                .document()
                                .perform(() -> recording.choose(id), () -> recording.choose(before)),
                        () -> recording.choose(recording.holder().addAnalysis(method)));
    }

    private Optional<Runnable> place(Finding finding) {
        return recording
                .analysedPart()
                .filter(part -> finding.to() - finding.from() < WHOLE * (part.size() - 1) / part.rate())
                .map(part -> () -> recording.goTo(finding));
    }
}
