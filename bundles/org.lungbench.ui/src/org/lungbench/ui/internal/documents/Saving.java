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
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.files.Backups;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.shared.Wording;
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

    /** With {@code staysOpen}, a document that is saved under a new name is opened under that. */
    public boolean save(Document<?> document, boolean staysOpen) {
        if (document.needsName()) {
            return saveAs(document, staysOpen);
        }
        try {
            Conflicts conflicts = new Conflicts(
                    workbench.shell(),
                    document.storage() + " has been changed by another program since it was read here.",
                    new Conflicts.Side("mine", "Keep Mine"),
                    new Conflicts.Side("in_the_file", "Take the File's"));
            if (!catchUp(document, conflicts)) {
                return false;
            }
            document.save();
            workbench.inform("Saved " + document.storage() + "." + conflicts.backups());
            return true;
        } catch (LungbenchException e) {
            workbench.showError("Nothing was saved", Wording.of(e));
            return false;
        }
    }

    /** Merges what is stored into a document, until no change is left. Returns false if the user cancels. */
    private <T> boolean catchUp(Document<T> document, Conflicts conflicts) throws LungbenchException {
        while (true) {
            T stored;
            try {
                stored = document.read();
            } catch (NewerFormatException e) {
                throw e;
            } catch (LungbenchException e) {
                return !Files.exists(document.storage()) || mayReplace(document, e, conflicts);
            }
            if (!document.differsFromSaved(stored)) {
                return true;
            }
            if (!document.merge(stored, conflicts)) {
                return false;
            }
        }
    }

    private boolean mayReplace(Document<?> document, LungbenchException fault, Conflicts conflicts)
            throws LungbenchException {
        int answer = MessageDialog.open(
                MessageDialog.WARNING,
                workbench.shell(),
                "The file cannot be read",
                Widgets.literal(Wording.of(fault)) + " If you replace it, it is kept as a backup.",
                SWT.NONE,
                "Cancel",
                "Replace");
        if (answer == 1) {
            conflicts.backedUp(Backups.copy(document.storage()));
        }
        return answer == 1;
    }

    public boolean saveAs(Document<?> document, boolean staysOpen) {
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
            return save(document, true);
        }
        try {
            document.writeTo(file);
        } catch (LungbenchException e) {
            workbench.showError("Nothing was saved", Wording.of(e));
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
