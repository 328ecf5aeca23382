package org.lungbench.ui.internal.documents;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.internal.shared.Backups;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.MainWorkbench;
import org.lungbench.ui.internal.shared.Wording;

/** Saves documents, and asks before any change is dropped or overwritten. */
public final class Saving {
    private final MainWorkbench workbench;

    Saving(MainWorkbench workbench) {
        this.workbench = workbench;
    }

    /**
     * Lets the user save or discard the changes of each document. Returns false if the user cancels, or saving fails.
     */
    public boolean confirmDrop(List<? extends Document<?>> documents) {
        List<Document<?>> discarded = new ArrayList<>();
        for (Document<?> document : documents.stream().filter(Document::isDirty).toList()) {
            String text = document.title(document.path()) + " has changes that are not saved.";
            int answer = workbench.ask(MessageDialog.QUESTION, "Save the changes?", text, "Save", "Discard", "Cancel");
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
        String text = Wording.of(fault) + " If you replace it, it is kept as a backup.";
        int answer = workbench.ask(MessageDialog.WARNING, "The file cannot be read", text, "Cancel", "Replace");
        if (answer == 1) {
            conflicts.backedUp(Backups.copy(document.storage()));
        }
        return answer == 1;
    }

    public boolean saveAs(Document<?> document, boolean staysOpen) {
        String stem = document.title(document.path()).replaceFirst("\\.[^.]*$", "");
        Optional<Path> chosen = workbench.dialogs().save(workbench.shell(), "Save as", stem, document.extensions());
        if (chosen.isEmpty()) {
            return false;
        }
        Path file = chosen.get().toAbsolutePath().normalize();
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
            EditorSite.Placement placement =
                    front.isPresent() ? EditorSite.Placement.INSTEAD : EditorSite.Placement.TAB;
            Map<String, String> state = Map.copyOf(front.map(EditorSite::state).orElse(Map.of()));
            workbench.editorTabs().open(file, placement, state, site -> {});
        }
        return true;
    }
}
