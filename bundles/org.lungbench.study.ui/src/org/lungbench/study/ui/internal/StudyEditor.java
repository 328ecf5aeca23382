package org.lungbench.study.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.NewerFormatException;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;
import org.lungbench.ui.Selection;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.Document;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.documents.EditorType;
import org.lungbench.ui.widgets.RowTable;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Shows a study's tables and its recordings, always for its present state. */
public final class StudyEditor implements SettingsPage {
    /** The contribution. */
    public static final class Type implements EditorType {
        @Override
        public boolean handles(Path file) {
            return Files.isDirectory(file) || Study.isStudy(file);
        }

        @Override
        public Document<?> read(Path file) throws LungbenchException {
            return new StudyDocument(StudyDraft.read(file));
        }

        @Override
        public Optional<Document<?>> holderOf(Path file) throws LungbenchException {
            for (Path folder : handles(file) ? List.<Path>of() : StudyDraft.around(file)) {
                try {
                    StudyDraft study = StudyDraft.read(folder);
                    if (study.recording(file).isPresent()) {
                        return Optional.of(new StudyDocument(study));
                    }
                } catch (NewerFormatException e) {
                    throw e;
                } catch (InputException e) {
                    Log.passedOver(StudyEditor.class, "A study around a recording was passed over", e);
                }
            }
            return Optional.empty();
        }

        @Override
        public void create(Composite parent, EditorSite site) {
            site.publish(Selection.of(site.file(), new StudyEditor(parent, site)));
        }
    }

    /** The key of the page in sight, in the editor's state. */
    private static final String PAGE = "page";

    private final EditorSite site;
    private final StudyDocument document;
    private final StudyEdits edits;
    private final RowTable recordings;
    private List<StudyDraft.Entry> listed = List.of();

    private StudyEditor(Composite parent, EditorSite site) {
        this.site = site;
        document = (StudyDocument) site.document();
        edits = new StudyEdits(document);
        Workbench workbench = site.workbench();
        CTabFolder pages = Widgets.pages(parent);
        new StudyTables(Widgets.tab(pages, "Tables"), document, site.state());
        Composite list = Widgets.tab(pages, "Recordings");
        Composite tools = Widgets.row(list);
        recordings = new RowTable(list, false);
        Widgets.filling(recordings.control());
        recordings.addFilter(tools);
        Widgets.button(tools, "Add Recordings…", "Add the recordings in a folder", edits::addRecordings);
        Widgets.button(tools, "Import Subjects…", "Read a list of subjects from CSV or xlsx", edits::importSubjects);
        Widgets.button(
                tools, "Exclude…", "Leave the selected recordings out, or take them back", onSelected(edits::toggle));
        Widgets.button(
                tools,
                "Remove",
                "Take the selected recordings out of the study; their files stay",
                onSelected(edits::remove));
        Widgets.close(tools);
        recordings.onOpen(index -> workbench.open(document.file(listed.get(index))));

        pages.setSelection(site.state().getOrDefault(PAGE, "").equals("1") ? 1 : 0);
        pages.addListener(SWT.Selection, event -> site.state().put(PAGE, String.valueOf(pages.getSelectionIndex())));
        workbench.offer(pages, SharedCommand.RUN, () -> true, document::rereadInputs);
        workbench.offer(pages, SharedCommand.EXPORT_TABLE, () -> document.run().isPresent(), edits::exportReport);
        document.onChange(pages, Typing.coalesced(pages, 0, this::show));
        show();
    }

    private Runnable onSelected(Consumer<List<StudyDraft.Entry>> body) {
        return () -> {
            if (recordings.selection().isEmpty()) {
                site.workbench().inform("Select a recording first.");
            } else {
                body.accept(recordings.selection().stream().map(listed::get).toList());
            }
        };
    }

    private void show() {
        StudyTree tree = new StudyTree(document);
        if (listed.size() != document.state().recordings().size()) {
            recordings.select(OptionalInt.empty());
        }
        listed = document.state().recordings();
        List<Row> rows = listed.stream()
                .map(entry -> Row.builder()
                        .text("subject", entry.subject())
                        .text("condition", entry.condition())
                        .text("result", tree.value(entry))
                        .count(
                                "rows_excluded",
                                entry.review().exclusions().stream()
                                        .map(Review.Exclusion::time)
                                        .distinct()
                                        .count())
                        .text("file", entry.path())
                        .text("attention", tree.attention(entry))
                        .text("comment", entry.review().comment())
                        .flag("accepted", entry.excluded().isEmpty())
                        .build())
                .toList();
        List<Field> columns = Stream.of(
                        "subject", "condition", "result", "rows_excluded", "file", "attention", "comment")
                .map(Field::new)
                .toList();
        recordings.show(rows, columns, site.workbench().pressureUnit());
    }

    @Override
    public void createSettings(Composite parent) {
        new StudySettings(parent, document, site.state());
    }
}
