package org.lungbench.analysis.ui.internal;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.ui.View;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Summary;
import org.lungbench.ui.widgets.Widgets;

/** Shows the summary of the selected result, all its findings, and the command line that repeats it. */
public final class SummaryView implements View {
    @Override
    public void create(Composite parent, Workbench workbench) {
        Composite page = Widgets.scrolled(parent, 8);
        Summary summary = new Summary(page);
        Notice notice = new Notice(page);
        notice.unfold(true);
        Label reading = Widgets.hint(page, "");
        Text command = Widgets.wide(new Text(page, SWT.BORDER | SWT.READ_ONLY));
        command.setToolTipText("The command line that repeats this result");
        workbench.selection().watch(page, () -> {
            Optional<OpenRecording> active = OpenRecording.active(workbench);
            RecordingRemedies.show(
                    workbench,
                    notice,
                    active,
                    active.map(OpenRecording::findings)
                            .orElseGet(() -> workbench.result().stream().flatMap(Wording::findings)));
        });
        workbench.watch(page, () -> {
            Optional<Result> result = workbench.result();
            summary.show(result.map(Result::summary).orElse(Row.builder().build()), workbench.pressureUnit());
            Widgets.setText(
                    reading,
                    result.map(each -> new Presentation(workbench.pressureUnit()).reading(each.provenance()))
                            .orElse("The summary of the active recording appears here."));
            command.setText(OpenRecording.active(workbench)
                    .map(recording ->
                            recording.command().in(workbench.pressureUnit()).toString())
                    .orElse(""));
            Widgets.reveal(command, result.isPresent());
        });
    }
}
