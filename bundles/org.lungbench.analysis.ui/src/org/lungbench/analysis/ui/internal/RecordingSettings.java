package org.lungbench.analysis.ui.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.recording.Event;
import org.lungbench.core.reference.Subject;
import org.lungbench.core.review.Review;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** The settings of a recording: its analysis, its subject, its range, its markers and its comment. */
final class RecordingSettings {
    private final OpenRecording recording;
    private final Combo analyses;
    private final Label description;
    private final SettingsForm method;
    private final SettingsForm subject;
    private final SettingsForm range;
    private final Composite markers;
    private final Text comment;
    private List<Event> listed = List.of();

    /** The ends of the analysed range, as settings, so that they get a form like any other. */
    private static final List<Setting<?>> RANGE = List.of(
            Setting.number(
                    "from", Unit.TIME, Double.NaN, -1e10, 1e10, "The time of the file at which the analysis begins"),
            Setting.number("to", Unit.TIME, Double.NaN, -1e10, 1e10, "The time at which it ends"));

    RecordingSettings(Composite parent, OpenRecording recording) {
        this.recording = recording;
        Workbench workbench = recording.site().workbench();
        Optional<String> id = recording.holder().subject(recording.site().file());
        Widgets.heading(parent, "Analysis");
        analyses = Widgets.wide(Widgets.combo(parent, "The analysis", List.of(), recording::choose));
        Inputs.mark(analyses, "method");
        description = Widgets.hint(parent, "");
        description.setFont(Widgets.small());
        method = new SettingsForm(parent, workbench, (name, value) -> recording.set(name, value, name))
                .withMain(1)
                .without(ReviewHolder::isOfRecording);
        Widgets.heading(parent, "Subject" + id.map(name -> " " + name).orElse(""));
        subject = new SettingsForm(parent, workbench, (name, value) -> recording.setTrait(name, value, name));
        Widgets.heading(parent, "Analysed range");
        range = new SettingsForm(parent, workbench, this::setEnd).foldedUnder("Start and end");
        Widgets.heading(parent, "Comment");
        comment = Widgets.wide(new Text(parent, SWT.MULTI | SWT.WRAP | SWT.BORDER | SWT.V_SCROLL));
        ((GridData) comment.getLayoutData()).heightHint = 3 * comment.getLineHeight();
        comment.setToolTipText("A comment on this recording");
        Typing.onCommit(comment, () -> recording.edit(review -> review.withComment(comment.getText()), "comment"));
        markers = Widgets.row(parent);
        Widgets.reveal(markers, false);
        recording.watch(parent, this::show);
    }

    private void setEnd(String name, String value) {
        String end = value.equalsIgnoreCase("auto") ? "" : value;
        recording.edit(review -> review.withReading(Changes.with(review.reading(), name, end)), name);
    }

    private void show() {
        Review review = recording.review();
        Widgets.offer(analyses, recording.analyses(), recording.analysis());
        String scope = recording.isInStudy() ? " Its settings hold for the whole study." : "";
        Widgets.setText(
                description,
                Analysis.POINT
                        .find(recording.methodId())
                        .map(each -> each.name() + "." + scope)
                        .orElse(""));
        try {
            subject.show(Settings.defaults(Subject.SETTINGS).with(review.subject()));
            Map<String, String> ends = new HashMap<>(review.reading());
            ends.keySet().retainAll(RANGE.stream().map(Setting::name).toList());
            range.show(Settings.defaults(RANGE).with(ends));
            method.show(recording.method().settings());
        } catch (LungbenchException e) {
            method.show(Settings.NONE);
            Widgets.setText(description, Wording.of(e));
        }
        if (!comment.getText().strip().equals(review.comment())) {
            Typing.show(comment, review.comment());
        }
        if (!review.markers().equals(listed)) {
            listed = review.markers();
            showMarkers();
        }
    }

    private void showMarkers() {
        Widgets.empty(markers);
        Widgets.heading(markers, "Markers");
        for (Event marker : listed) {
            Composite row = Widgets.row(markers);
            Widgets.hint(row, Widgets.literal(Numbers.moment(marker.time()) + ": " + marker.text()))
                    .setForeground(null);
            List<Event> others =
                    listed.stream().filter(each -> !each.equals(marker)).toList();
            Runnable remove = () -> recording.edit(review -> review.withMarkers(others), "");
            Widgets.link(row, "Remove", () -> row.getDisplay().asyncExec(remove));
            Widgets.close(row);
        }
        Widgets.reveal(markers, !listed.isEmpty());
        Widgets.relayout(markers);
    }
}
