package org.lungbench.ui.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.internal.shared.ImportProfiles;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.study.internal.control.Study;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Changes;
import org.lungbench.ui.internal.desk.CommandText;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.widgets.Exports;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.Outcome;
import org.lungbench.ui.internal.widgets.ResultPane;
import org.lungbench.ui.internal.widgets.SettingsForm;
import org.lungbench.ui.internal.widgets.Widgets;

/** Builds a study, runs it, and shows its tables one at a time. */
public final class StudyPage {
    /** The contribution. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(StudyPage::new);
        }
    }

    /** Something done to the study, which returns its warnings. */
    @FunctionalInterface
    private interface Change {
        List<String> on(Study study, Progress progress) throws LungbenchException;
    }

    private record Loaded(List<Result> tables, List<String> warnings, Optional<Report> report) {}

    private static final String RECORDINGS = "recordings";

    private final Desk desk;
    private final SashForm page;
    private final Label title;
    private final Text pattern;
    private final Combo profile;
    private final Combo method;
    private final SettingsForm form;
    private final Combo choice;
    private final Notice notice;
    private final ResultPane pane;
    private final Workbench.Task task;
    private final Workbench.Task asking;
    private final List<Control> needStudy = new ArrayList<>();
    private Map<String, String> changes = Map.of();
    private Loaded loaded = new Loaded(List.of(), List.of(), Optional.empty());

    StudyPage(Composite parent, Desk desk) {
        this.desk = desk;
        page = new SashForm(parent, SWT.HORIZONTAL);
        task = desk.task(page);
        asking = desk.task(page);
        Composite side = Widgets.sidebar(page);
        title = Widgets.wide(Widgets.heading(side, "No study is open"));
        Widgets.wide(Widgets.button(
                side, "Open or Make a Study…", "Choose a folder; one that is no study yet becomes one", this::choose));
        step(
                side,
                "1  Import Subjects…",
                "Read a list of subjects from CSV or xlsx",
                () -> desk.prompts()
                        .open(page.getShell(), "Choose the list of subjects")
                        .ifPresent(file -> change("subjects", (study, progress) -> study.importSubjects(file))));
        pattern = Widgets.wide(new Text(side, SWT.BORDER));
        pattern.setMessage("{subject}_{condition}*");
        pattern.setToolTipText("The pattern of the files' names; if empty, the subjects' ids are looked for");
        profile = Widgets.wide(Widgets.combo(side, "The import profile", List.of(), name -> {}));
        step(side, "2  Add Recordings…", "Add the recordings in a folder", this::add);
        method = Widgets.wide(Widgets.combo(side, "The method of the analysis", Analysis.POINT.ids(), id -> {
            changes = Map.of();
            showSettings();
        }));
        Widgets.select(method, "rint");
        form = new SettingsForm(side, desk, false, (name, value) -> {
            changes = Changes.with(changes, name, value);
            showSettings();
        });
        step(
                side,
                "3  Add Analysis",
                "Add this method with these settings, in place of an earlier one of its name",
                () -> {
                    String id = method.getText();
                    Map<String, String> given = changes;
                    change("analyses", (study, progress) -> {
                        study.setAnalysis(id.replaceAll("[^\\w-]", "-"), id, given);
                        return List.of();
                    });
                });
        step(side, "4  Run", "Analyse what has changed, and make the tables", this::run);
        Composite main = Widgets.column(page, 6);
        Composite bar = Widgets.row(main);
        choice = Widgets.wide(Widgets.combo(bar, "The table", List.of(), name -> showTable()));
        needStudy.addAll(List.of(
                choice,
                Widgets.button(
                        bar, "Exclude or Restore", "Leave out the selected recording, or take it back", this::toggle),
                Widgets.button(bar, "Export All…", "Write all tables as a report or workbook", this::export)));
        Widgets.close(bar);
        notice = new Notice(main);
        Composite holder = Widgets.filling(new Composite(main, SWT.NONE));
        holder.setLayout(new FillLayout());
        pane = new ResultPane(holder, desk, false);
        page.setWeights(23, 77);
        pane.clear("A study is a folder with subjects, their recordings and the results. Open or"
                + " make one, and follow the steps on the left.");
        desk.actions().offer(page, Action.RUN, () -> desk.study().get().isPresent(), this::run);
        desk.study().watch(page, () -> {
            needStudy.forEach(control -> control.setEnabled(desk.study().get().isPresent()));
            profile.setItems(Stream.concat(Stream.of("no import profile"), ImportProfiles.names().stream())
                    .toArray(String[]::new));
            profile.select(0);
            change(RECORDINGS, (study, progress) -> List.of());
        });
        showSettings();
    }

    private void step(Composite side, String label, String tip, Runnable body) {
        needStudy.add(Widgets.wide(Widgets.button(side, label, tip, body)));
    }

    private void showSettings() {
        String id = method.getText();
        Map<String, String> given = changes;
        // These come from each subject and recording.
        asking.start(
                "Asking the method for its settings",
                progress -> Settings.defaults(Method.of(id, Map.of()).settings().declared().stream()
                                .filter(setting -> !setting.name().matches("exclude|sex|age|height|weight"))
                                .toList())
                        .with(given),
                form::show,
                notice::error);
    }

    private void choose() {
        desk.prompts()
                .folder(page.getShell(), "Choose the study's folder")
                .ifPresent(folder -> task.start(
                        "Opening the study",
                        progress -> Study.isStudy(folder) ? Study.open(folder) : Study.create(folder),
                        desk::setStudy,
                        notice::error));
    }

    private void add() {
        String names = pattern.getText().strip();
        String reading = profile.getSelectionIndex() < 1 ? "" : profile.getText();
        desk.prompts()
                .folder(page.getShell(), "Choose the folder with the recordings")
                .ifPresent(folder -> change(
                        RECORDINGS,
                        (study, progress) -> study.add(
                                List.of(folder),
                                names,
                                reading.isEmpty() ? ImportOptions.NONE : ImportProfiles.load(reading),
                                progress)));
    }

    private void toggle() {
        int index = pane.table().control().getSelectionIndex();
        Optional<Row> selected = pane.result()
                .filter(table -> table.method().equals(RECORDINGS) && index >= 0)
                .map(table -> table.rows().get(index));
        selected.ifPresentOrElse(
                row -> change(RECORDINGS, (study, progress) -> {
                    study.exclude(row.text("path"), row.text("excluded").isEmpty() ? "by the user" : "");
                    return List.of();
                }),
                () -> notice.inform("Select a row in the table of recordings first."));
    }

    private void change(String shown, Change change) {
        desk.study().get().ifPresent(study -> {
            Widgets.setText(
                    title,
                    String.valueOf(study.folder().toAbsolutePath().normalize().getFileName()));
            task.start(
                    "Updating the study",
                    progress -> {
                        List<String> warnings = change.on(study, progress);
                        return new Loaded(study.contents(), warnings, Optional.empty());
                    },
                    next -> show(next, shown),
                    notice::error);
        });
    }

    private void run() {
        Unit unit = desk.pressureUnit();
        desk.study()
                .get()
                .ifPresent(study -> task.start(
                        "Running the study",
                        progress -> {
                            Report report = study.run(unit, progress);
                            List<String> warnings =
                                    new ArrayList<>(report.results().get(0).warnings());
                            if (!report.errors().isEmpty()) {
                                warnings.add(Numbers.count(report.errors().size(), "result")
                                        + " failed, and the tables are without them; the table 'study' says why.");
                            }
                            return new Loaded(
                                    Stream.concat(
                                                    study.contents().stream(),
                                                    report.results().stream()
                                                            .filter(table -> !table.method()
                                                                    .equals("subjects")))
                                            .toList(),
                                    warnings,
                                    Optional.of(report));
                        },
                        next -> show(next, "paper-groups"),
                        notice::error));
    }

    private void show(Loaded next, String shown) {
        loaded = next;
        notice.report(Optional.empty(), next.warnings());
        choice.setItems(next.tables().stream()
                .map(table -> table.provenance().reading().containsKey("study")
                        ? table.provenance().input() + ": " + table.method()
                        : table.method())
                .toArray(String[]::new));
        choice.select(Math.max(0, choice.indexOf(shown)));
        showTable();
    }

    private void showTable() {
        Result table = loaded.tables().get(choice.getSelectionIndex());
        CommandText command = CommandText.of(
                "study",
                loaded.report().isPresent() ? "run" : "status",
                desk.study().get().orElseThrow().folder().toAbsolutePath().toString());
        pane.compute("Showing " + choice.getText(), progress -> Outcome.of(table, command), () -> {});
    }

    private void export() {
        loaded.report()
                .ifPresentOrElse(
                        report -> new Exports(page, desk, notice).report(report, "study", "html"),
                        () -> notice.inform("Run the study first."));
    }
}
