package org.lungbench.study.ui.internal;

import org.eclipse.swt.widgets.Composite;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.EditorFollower;

/** Shows the tables of the study that the active recording belongs to, so that they can be watched during a review. */
public final class StudyView implements View {
    @Override
    public void create(Composite parent, Workbench workbench) {
        EditorFollower.follow(
                parent,
                workbench,
                StudyDocument.class,
                "The tables of the active recording's study appear here.",
                (column, site) -> new StudyTables(column, (StudyDocument) site.document(), workbench.state("study")));
    }
}
