package org.lungbench.simulation.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.review.Review;
import org.lungbench.ui.Value;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.ReviewHolder;
import org.lungbench.ui.widgets.Widgets;

/** Chooses one of the recordings that are open. It is read with the choices and the range of its review. */
final class RecordingChoice {
    /** A recording as it is reviewed now. It can be read away from the UI thread. */
    record Chosen(List<Path> files, Review review, Path settingsFolder) {
        Recording read(Progress progress) throws LungbenchException {
            return RecordingFile.open(files, review.options(), progress).recording();
        }
    }

    private static final String KEY = "recording";

    private final EditorSite site;

    RecordingChoice(EditorSite site) {
        this.site = site;
    }

    private List<EditorSite> open() {
        return site.workbench().editors().get().stream()
                .filter(ReviewHolder::showsRecording)
                .toList();
    }

    private Optional<EditorSite> editor() {
        List<EditorSite> open = open();
        return open.stream()
                .filter(each -> each.file().toString().equals(site.state().get(KEY)))
                .findFirst()
                .or(() -> open.stream().reduce((first, last) -> last));
    }

    Optional<Chosen> get() {
        return editor().map(each -> new Chosen(
                ((ReviewHolder) each.document()).files(each.file()),
                ((ReviewHolder) each.document()).review(each.file()),
                ((ReviewHolder) each.document()).settingsFolder()));
    }

    /** Adds the list to a row of controls, and calls a listener whenever the chosen recording or its review changes. */
    void addTo(Composite row, Runnable changed) {
        Widgets.label(row, "Recording");
        Combo combo =
                Widgets.wide(Widgets.combo(row, "The recording, among those that are open", List.of(), title -> {}));
        Value<Optional<Chosen>> chosen = new Value<>(get());
        chosen.onChange(combo, changed);
        Runnable show = () -> {
            if (!combo.isDisposed()) {
                Widgets.offer(combo, open().stream().map(EditorSite::title).toList(), "");
                editor().ifPresent(each -> combo.select(open().indexOf(each)));
                chosen.set(get());
            }
        };
        combo.addListener(SWT.Selection, event -> {
            site.state().put(KEY, open().get(combo.getSelectionIndex()).file().toString());
            show.run();
        });
        site.workbench().selection().onChange(combo, show);
        site.workbench().editors().watch(combo, show);
    }
}
