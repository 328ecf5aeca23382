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
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Widgets;

/** Chooses one of the recordings that are open. It is read with the choices and the range of its review. */
record RecordingChoice(EditorSite site) {
    /** A recording as it is reviewed now. It can be read away from the UI thread. */
    record Chosen(List<Path> files, Review review, Path settingsFolder) {
        Recording read() throws LungbenchException {
            return RecordingFile.open(files, review.options(), Progress.NONE).recording();
        }

        CommandText command(String name) {
            return CommandText.of(name).reading(files, review.reading());
        }
    }

    private static final String KEY = "recording";

    private Optional<EditorSite> editor() {
        List<EditorSite> open = ReviewHolder.editors(site.workbench());
        return open.stream()
                .filter(each -> each.file().toString().equals(site.state().get(KEY)))
                .findFirst()
                .or(() -> open.stream().reduce((first, last) -> last));
    }

    Optional<Chosen> get() {
        return editor().map(each -> {
            ReviewHolder holder = (ReviewHolder) each.document();
            return new Chosen(holder.files(each.file()), holder.review(each.file()), holder.settingsFolder());
        });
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
                List<EditorSite> open = ReviewHolder.editors(site.workbench());
                Widgets.offer(combo, open.stream().map(EditorSite::title).toList(), "");
                editor().ifPresent(each -> combo.select(open.indexOf(each)));
                chosen.set(get());
            }
        };
        combo.addListener(SWT.Selection, event -> {
            EditorSite picked = ReviewHolder.editors(site.workbench()).get(combo.getSelectionIndex());
            site.state().put(KEY, picked.file().toString());
            show.run();
        });
        site.workbench().selection().onChange(combo, show);
        site.workbench().editors().watch(combo, show);
    }
}
