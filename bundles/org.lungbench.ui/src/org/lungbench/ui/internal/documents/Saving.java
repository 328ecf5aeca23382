package org.lungbench.ui.internal.documents;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.lungbench.core.LungbenchException;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.widgets.Widgets;

/** Saves documents, and asks before any change is dropped or overwritten. */
public final class Saving {
    private final MainWorkbench workbench;

    Saving(MainWorkbench workbench) {
        this.workbench = workbench;
    }

    private static String name(Document<?> document) {
        return Widgets.literal(document.title(document.path()));
    }

    /**
     * Lets the user save or discard the changes of each document. Returns false if the user cancels, or saving fails.
     */
    public boolean confirmDrop(List<? extends Document<?>> documents) {
        List<Document<?>> discarded = new ArrayList<>();
        for (Document<?> document : documents.stream().filter(Document::isDirty).toList()) {
            int answer = MessageDialog.open(
                    MessageDialog.QUESTION,
                    workbench.shell(),
                    "Save the changes?",
                    name(document) + " has changes that are not saved.",
                    SWT.NONE,
                    "Save",
                    "Discard",
                    "Cancel");
            if (answer == 1) {
                discarded.add(document);
            } else if (answer != 0 || !save(document, false)) {
                return false;
            }
        }
        // Nothing is discarded until every question is answered, so that Cancel keeps it all.
        discarded.forEach(Document::revert);
        return true;
    }

    public boolean save(Document<?> document) {
        return save(document, true);
    }

    private boolean save(Document<?> document, boolean staysOpen) {
        if (document.needsName()) {
            return saveAs(document, staysOpen);
        }
        try {
            if (hasChangedOnDisk(document) && !settleConflict(document)) {
                return !document.isDirty();
            }
            document.save();
            workbench.documents().setInStep(document, true);
            workbench.inform("Saved " + document.storage());
            return true;
        } catch (LungbenchException e) {
            workbench.showError("Nothing was saved", e.getMessage());
            return false;
        }
    }

    private <T> boolean hasChangedOnDisk(Document<T> document) {
        try {
            return workbench.documents().isTouched(document) && document.differsFromSaved(document.read());
        } catch (LungbenchException e) {
            return Files.exists(document.storage());
        }
    }

    /** Returns whether to overwrite the file. */
    private <T> boolean settleConflict(Document<T> document) throws LungbenchException {
        int answer = MessageDialog.open(
                MessageDialog.WARNING,
                workbench.shell(),
                "The file has changed",
                Widgets.literal(document.storage().toString())
                        + " has been changed by another program since it was read here."
                        + " Only one of the two can be kept.",
                SWT.NONE,
                "Cancel",
                "Keep Mine",
                "Take the File's");
        if (answer == 2) {
            document.reset(document.read());
            workbench.documents().setInStep(document, true);
        }
        return answer == 1;
    }

    public boolean saveAs(Document<?> document) {
        return saveAs(document, true);
    }

    private boolean saveAs(Document<?> document, boolean staysOpen) {
        Optional<Path> chosen = workbench
                .dialogs()
                .save(
                        workbench.shell(),
                        "Save as",
                        document.title(document.path()).replaceFirst("\\.[^.]*$", ""),
                        document.extensions())
                .map(file -> file.toAbsolutePath().normalize());
        if (chosen.isEmpty()) {
            return false;
        }
        Path file = chosen.get();
        if (file.equals(document.path()) && !document.needsName()) {
            return save(document);
        }
        try {
            document.writeTo(file);
        } catch (LungbenchException e) {
            workbench.showError("Nothing was saved", e.getMessage());
            return false;
        }
        document.revert();
        workbench.documents().reloadChanged();
        workbench.preferences().used(file);
        workbench.inform("Saved " + file);
        if (staysOpen) {
            Optional<EditorSite> front =
                    workbench.editorTabs().active().get().filter(site -> site.document() == document);
            workbench
                    .editorTabs()
                    .open(
                            file,
                            front.isPresent() ? EditorSite.Placement.INSTEAD : EditorSite.Placement.TAB,
                            front.map(site -> Map.copyOf(site.state())).orElse(Map.of()),
                            site -> {});
        }
        return true;
    }
}
