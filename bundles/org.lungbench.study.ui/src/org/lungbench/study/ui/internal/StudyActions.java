package org.lungbench.study.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.study.Study;
import org.lungbench.ui.Action;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Wording;

/** The items of the menus that make or open a study. */
public final class StudyActions {
    private StudyActions() {}

    /** Makes a study from a folder of recordings. */
    public static final class Create implements Action {
        @Override
        public void run(Workbench workbench) {
            IntakeDialog.ask(workbench, Optional.empty())
                    .ifPresent(intake -> workbench.start(
                            "Making the study",
                            progress -> create(intake, progress),
                            warnings -> {
                                workbench.open(intake.home());
                                StudyEdits.warn(workbench, "The study is made", warnings);
                            },
                            "The study was not made"));
        }

        /** Once the study exists, it is opened whatever else fails, so that the user can mend it there. */
        private static List<String> create(IntakeDialog.Intake intake, Progress progress) throws LungbenchException {
            if (intake.subjects().isPresent()) {
                Study.checkSubjects(intake.subjects().get());
            }
            Study study = Study.create(intake.home());
            List<String> warnings = new ArrayList<>();
            try {
                study.setAnalysis(StudySettings.idOf(intake.method()), intake.method(), Map.of(), List.of());
                if (intake.subjects().isPresent()) {
                    warnings.addAll(study.importSubjects(intake.subjects().get()));
                }
                warnings.addAll(intake.addTo(study, progress));
            } catch (LungbenchException e) {
                warnings.add("No recording was added. " + Wording.of(e));
            }
            return warnings;
        }
    }

    /** Opens a study by its folder. */
    public static final class Open implements Action {
        @Override
        public void run(Workbench workbench) {
            workbench
                    .dialogs()
                    .folder(workbench.shell(), "Choose the study's folder")
                    .ifPresent(workbench::open);
        }
    }
}
