package org.lungbench.study.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.internal.shared.ImportProfiles;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.study.Study;
import org.lungbench.study.StudyDraft;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.FormDialog;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.RowTable;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Asks how the recordings in a folder join a study, and shows whose each will be. */
final class IntakeDialog extends FormDialog {
    /**
     * The answers.
     *
     * @param home the folder of a new study
     * @param subjects the list of subjects for a new study
     * @param method the first analysis of a new study
     */
    record Intake(Path folder, String pattern, String profile, Path home, Optional<Path> subjects, String method) {
        List<String> addTo(Study study, Progress progress) throws LungbenchException {
            return study.add(
                    List.of(folder),
                    new Study.Owner(pattern, "", ""),
                    profile.isEmpty() ? ImportOptions.NONE : ImportProfiles.load(profile),
                    progress);
        }
    }

    private static final List<String> PATTERNS = List.of(
            "{subject}_{condition}*",
            "{subject}-{condition}*",
            "{subject}/{condition}*",
            "{group}/{subject}_{condition}*",
            "{subject}*",
            "{subject}");
    private static final String NO_PROFILE = "none";

    private final Workbench workbench;
    private final Path folder;
    private final Optional<StudyDraft> study;

    private String pattern = PATTERNS.get(0);
    private String profile = "";
    private String method = Analysis.POINT.defaultId();
    private Path home;
    private Optional<Path> subjects = Optional.empty();

    private IntakeDialog(Workbench workbench, Path folder, Optional<StudyDraft> study) {
        super(workbench.shell(), study.isEmpty() ? "New Study" : "Add Recordings", 720, 480);
        this.workbench = workbench;
        this.folder = folder.toAbsolutePath().normalize();
        this.study = study;

        home = this.folder;
    }

    /** Asks for a folder and for how it joins a study. Without a study, it asks for a new one. */
    static Optional<Intake> ask(Workbench workbench, Optional<StudyDraft> study) {
        return workbench
                .dialogs()
                .folder(workbench.shell(), "Choose the folder with the recordings")
                .flatMap(folder -> new IntakeDialog(workbench, folder, study).ask())
                .filter(intake -> StudyEdits.closeLooseEditors(workbench, intake.folder()));
    }

    private Optional<Intake> ask() {
        return open() == OK
                ? Optional.of(new Intake(folder, pattern, profile, home, subjects, method))
                : Optional.empty();
    }

    @Override
    protected void fill(Composite area) {
        Composite grid = Widgets.row(area);
        ((GridLayout) grid.getLayout()).numColumns = 3;
        if (study.isEmpty()) {
            path(
                    grid,
                    "Folder of the study",
                    "Choose Folder…",
                    home.toString(),
                    () -> workbench.dialogs().folder(getShell(), "Choose the folder of the study"),
                    chosen -> home = chosen);
            path(
                    grid,
                    "List of subjects",
                    "Choose List…",
                    "none",
                    () -> workbench.dialogs().open(getShell(), "Choose the list of subjects"),
                    chosen -> subjects = Optional.of(chosen));
            Widgets.label(grid, "Analysis");
            Widgets.select(
                    spanning(Widgets.combo(
                            grid, "The method of the first analysis", Analysis.POINT.ids(), id -> method = id)),
                    method);
        }
        Widgets.label(grid, "Import profile");
        spanning(Widgets.combo(
                        grid,
                        "The import profile",
                        Stream.concat(Stream.of(NO_PROFILE), ImportProfiles.names().stream())
                                .toList(),
                        name -> profile = name.equals(NO_PROFILE) ? "" : name))
                .select(0);
        Widgets.label(grid, "Pattern");
        Combo patterns = spanning(new Combo(grid, SWT.DROP_DOWN));
        patterns.setItems(PATTERNS.toArray(String[]::new));
        patterns.setText(pattern);
        patterns.setToolTipText("The pattern of the files' names");
        Widgets.hint(
                area,
                Widgets.literal("The pattern says how a path in " + folder
                        + " names its subject and condition. Files from outside the study's folder are copied in."));
        addPreview(area, patterns);
    }

    private void addPreview(Composite area, Combo patterns) {
        Notice notice = new Notice(area);
        RowTable table = new RowTable(area, false);
        Widgets.filling(table.control());
        Workbench.Task task = workbench.task(area);
        Runnable preview = () -> {
            pattern = patterns.getText().strip();
            Study.Owner owner = new Study.Owner(pattern, "", "");
            getButton(IDialogConstants.OK_ID).setEnabled(false);
            task.start(
                    "Looking for recordings",
                    progress -> owner.preview(folder).stream()
                            .map(this::withKnownOwner)
                            .toList(),
                    rows -> {
                        long unowned = rows.stream()
                                .filter(row -> row.text("subject").isEmpty())
                                .count();
                        table.show(rows, rows.get(0).fields(), workbench.pressureUnit());
                        String unfit = "The pattern does not fit " + Numbers.count(unowned, "file")
                                + ", which will not be added.";
                        notice.show(unowned == 0 ? List.of() : List.of(Finding.warning(Cause.FILE, unfit)));
                        getButton(IDialogConstants.OK_ID).setEnabled(unowned < rows.size());
                    },
                    cause -> {
                        table.clear();
                        notice.error(cause);
                    });
        };
        patterns.addListener(SWT.Modify, event -> preview.run());
        Typing.coalesced(area, 0, preview).run();
    }

    /** A recording that the study has keeps its owner, whatever the pattern says. */
    private Row withKnownOwner(Row named) {
        Optional<StudyDraft.Entry> known =
                study.flatMap(each -> each.recording(folder.resolve(named.text("recording"))));
        return Row.builder()
                .text("recording", named.text("recording"))
                .text("subject", known.map(StudyDraft.Entry::subject).orElse(named.text("subject")))
                .text("condition", known.map(StudyDraft.Entry::condition).orElse(named.text("condition")))
                .text("note", known.isPresent() ? "in the study already, and stays as it is" : "")
                .build();
    }

    private static Combo spanning(Combo combo) {
        ((GridData) Widgets.wide(combo).getLayoutData()).horizontalSpan = 2;
        return combo;
    }

    private static void path(
            Composite grid,
            String title,
            String button,
            String start,
            Supplier<Optional<Path>> dialog,
            Consumer<Path> chosen) {
        Widgets.label(grid, title);
        Text text = Widgets.wide(new Text(grid, SWT.BORDER | SWT.READ_ONLY));
        text.setText(start);
        Runnable choose = () -> dialog.get()
                .map(path -> path.toAbsolutePath().normalize())
                .ifPresent(path -> {
                    text.setText(path.toString());
                    chosen.accept(path);
                });
        Widgets.button(grid, button, title, choose).setLayoutData(new GridData(SWT.FILL, SWT.CENTER, false, false));
    }
}
