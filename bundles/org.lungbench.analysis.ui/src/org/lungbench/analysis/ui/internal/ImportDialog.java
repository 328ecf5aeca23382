package org.lungbench.analysis.ui.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.internal.shared.ImportProfiles;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.FormDialog;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.internal.shared.Panels;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Notice;
import org.lungbench.ui.widgets.Remedies;
import org.lungbench.ui.widgets.RowTable;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Previews a file's columns, and lets the user settle their roles, their units and the sign of flow. */
final class ImportDialog extends FormDialog {
    private static final String AUTO = "automatic";
    private static final List<String> SIGNS = List.of(AUTO, "inspiration is positive", "expiration is positive");
    private static final List<String> PRESSURES = List.of("Pa", "hPa", "kPa", "cmH2O", "mbar", "mmHg");

    /** The options that choose a column, in order, each with the units that it offers. */
    private static final List<Map.Entry<String, List<String>>> COLUMNS = List.of(
            Map.entry("time", List.of("s", "ms", "min")),
            Map.entry("pressure", PRESSURES),
            Map.entry("flow", List.of("L/s", "L/min", "mL/s")),
            Map.entry("oesophageal", PRESSURES),
            Map.entry("gastric", PRESSURES),
            Map.entry("box", List.of("Pa", "hPa", "mL")),
            Map.entry("volume", List.of("L", "mL")));

    /** This many of them are in sight at first. */
    private static final int USUAL = 3;

    private static final int PREVIEW_ROWS = 50;

    /** The preview draws this many samples. */
    private static final int PREVIEW_SAMPLES = 100_000;

    private final Workbench workbench;
    private final Path file;
    private final RawTable table;
    private final Consumer<ImportOptions> accepted;

    /** The choices as they stand in the form, which need not be valid. */
    private Map<String, String> choices;

    private Optional<ImportOptions> checked = Optional.empty();
    private Runnable check = () -> {};

    ImportDialog(
            Workbench workbench,
            Path file,
            RawTable table,
            Map<String, String> choices,
            Consumer<ImportOptions> accepted) {
        super(workbench.shell(), "Import Settings of " + file.getFileName(), 860, 560);
        this.workbench = workbench;
        this.file = file;
        this.table = table;
        this.choices = choices;
        this.accepted = accepted;

        setBlockOnOpen(false);
    }

    /** Returns choices with a remedy's value. A remedy that names only a unit leaves the column as it is. */
    static Map<String, String> applied(Remedy remedy, Map<String, String> choices) {
        String column = remedy.value().startsWith(":") ? columnOf(choices.getOrDefault(remedy.name(), "")) : "";
        return Changes.with(choices, remedy.name(), column + remedy.value());
    }

    private static String columnOf(String choice) {
        return choice.replaceFirst(":[^:]*$", "");
    }

    void openAt(String option) {
        open();
        Inputs.focus(getShell(), option);
    }

    private void apply(Remedy remedy) {
        if (remedy.value().isEmpty()) {
            Inputs.focus(getShell(), remedy.name());
        } else {
            reopen(applied(remedy, choices));
        }
    }

    private void reopen(Map<String, String> others) {
        close();
        new ImportDialog(workbench, file, table, others, accepted).open();
    }

    @Override
    protected void fill(Composite area) {
        preview(area);
        Composite grid = Widgets.row(area);
        Composite further = Widgets.row(area);
        Map<String, Label> uses = new HashMap<>();
        for (int k = 0; k < COLUMNS.size(); k++) {
            Composite row = k < USUAL ? grid : further;
            chooser(row, COLUMNS.get(k).getKey(), COLUMNS.get(k).getValue());
            uses.put(COLUMNS.get(k).getKey(), Widgets.hint(row, ""));
        }
        Stream.of(grid, further).forEach(each -> ((GridLayout) each.getLayout()).numColumns = 5);
        Widgets.reveal(further, COLUMNS.stream().skip(USUAL).anyMatch(each -> choices.containsKey(each.getKey())));
        options(Widgets.row(area), further);
        Composite profiles = Widgets.row(area);
        Notice notice = new Notice(area);
        notice.setRemedies(new Remedies(workbench)
                .forOthers(
                        remedy -> remedy.kind() == Remedy.Kind.IMPORT
                                && !List.of("from", "to").contains(remedy.name()),
                        this::apply));
        Inputs.mark(area, option -> {
            if (COLUMNS.stream().skip(USUAL).anyMatch(each -> each.getKey().equals(option))) {
                Widgets.reveal(further, true);
            }
            return false;
        });
        profiles(profiles, notice);
        PlotView plot = Widgets.filling(new PlotView(area));
        Workbench.Task task = workbench.task(area);
        check = () -> {
            Map<String, String> tried = choices;
            accept(Optional.empty());
            task.run(
                    "Reading " + file.getFileName(),
                    progress -> Trial.of(file, ImportOptions.NONE.with(tried), progress),
                    trial -> {
                        Recording recording = trial.file().recording();
                        uses.forEach((option, label) -> label.setText(Widgets.literal(trial.use(option))));
                        notice.show(Stream.concat(
                                        Stream.of(Role.FLOW, Role.PRESSURE)
                                                .filter(role ->
                                                        recording.find(role).isEmpty())
                                                .limit(1)
                                                .map(recording::whyMissing),
                                        recording.findings().stream())
                                .toList());
                        plot.clear();
                        plot.show(trial.plot(), workbench.pressureUnit());
                        accept(Optional.of(trial.options()));
                    },
                    cause -> {
                        plot.clear();
                        notice.show(List.of(cause));
                    });
        };
        area.getDisplay().asyncExec(Typing.coalesced(area, 0, check));
    }

    /** The file as some choices read it. */
    private record Trial(ImportOptions options, RecordingFile file, Plot plot) {
        static Trial of(Path path, ImportOptions options, Progress progress) throws LungbenchException {
            RecordingFile file = RecordingFile.open(path, options, progress);
            Recording whole = file.recording();
            Recording start = whole.slice(new Span(0, Math.min(PREVIEW_SAMPLES, whole.size())));
            Stream<Figure.Panel> panels = start.channels().stream()
                    .sorted(Comparator.comparing(Channel::role))
                    .filter(channel ->
                            channel.role().isAirway() || start.find(Role.FLOW).isEmpty())
                    .limit(USUAL)
                    .map(channel -> Panels.of(start, channel));
            return new Trial(options, file, Plot.of(Panels.figure("As it will be read", panels)));
        }

        String use(String option) {
            return file.columns().stream()
                    .filter(column -> option.equals(column.role().toString()))
                    .findFirst()
                    .map(column -> "'" + column.name() + "' in "
                            + (column.unit().isEmpty() ? "an unknown unit" : column.unit()))
                    .orElse("none");
        }
    }

    private void accept(Optional<ImportOptions> options) {
        checked = options;
        if (getButton(IDialogConstants.OK_ID) != null) {
            getButton(IDialogConstants.OK_ID).setEnabled(options.isPresent());
        }
    }

    private String heading(int index) {
        Column column = table.columns().get(index);
        return (index + 1) + ": " + column.name() + (column.unit().isEmpty() ? "" : " [" + column.unit() + "]");
    }

    private void preview(Composite area) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < Math.min(PREVIEW_ROWS, table.size()); i++) {
            Row.Builder row = Row.builder();
            for (int k = 0; k < table.columns().size(); k++) {
                Signal values = table.columns().get(k).values();
                double value = i < values.size() ? values.get(i) : Double.NaN;
                row.text(heading(k), Double.isFinite(value) ? Numbers.brief(value) : "");
            }
            rows.add(row.build());
        }
        RowTable preview = new RowTable(area, false);
        ((GridData) Widgets.wide(preview.control()).getLayoutData()).heightHint = 70;
        preview.show(rows, rows.isEmpty() ? List.of() : rows.get(0).fields(), workbench.pressureUnit());
    }

    private static void title(Composite row, String text) {
        Widgets.label(row, text).setLayoutData(new GridData(100, SWT.DEFAULT));
    }

    private void chooser(Composite grid, String option, List<String> units) {
        String choice = choices.getOrDefault(option, "");
        String name = columnOf(choice);
        String scale = choice.substring(name.length()).replace(":", "");
        title(grid, Wording.title(option));
        Combo column = Widgets.wide(Widgets.combo(grid, "The " + option + " column", List.of(AUTO), chosen -> {}));
        IntStream.range(0, table.columns().size()).mapToObj(this::heading).forEach(column::add);
        column.select(1
                + IntStream.range(0, table.columns().size())
                        .filter(k -> table.columns().get(k).name().equalsIgnoreCase(name)
                                || String.valueOf(k + 1).equals(name))
                        .findFirst()
                        .orElse(-1));
        Widgets.label(grid, "Unit");
        Combo unit = Widgets.wide(new Combo(grid, SWT.DROP_DOWN));
        unit.setToolTipText("The unit of " + option + ". For volts or counts, type a scale and a zero, such as 2"
                + units.get(0) + "@2.5");
        unit.setItems(Stream.concat(Stream.of(AUTO), units.stream()).toArray(String[]::new));
        unit.setText(scale.isEmpty() ? AUTO : scale);
        Runnable changed = () -> change(
                option,
                ((column.getSelectionIndex() < 1 ? "" : column.getSelectionIndex()) + ":"
                                + unit.getText().replace(AUTO, "").strip())
                        .replaceFirst(":$", ""));
        Inputs.mark(column, option);
        column.addListener(SWT.Selection, event -> changed.run());
        unit.addListener(SWT.Modify, event -> changed.run());
    }

    private void options(Composite row, Composite further) {
        title(row, "Sign of flow");
        List<String> inverted = List.of("", "false", "true");
        Consumer<String> chosen = sign -> change("invert_flow", inverted.get(SIGNS.indexOf(sign)));
        Inputs.mark(Widgets.combo(row, "The sign of flow in the file", SIGNS, chosen), "invert_flow")
                .select(inverted.indexOf(choices.getOrDefault("invert_flow", "")));
        field(row, "Rate [Hz]", "rate", "from the times");
        field(row, "Sheet or block", "part", "automatic");
        Widgets.link(row, "More channels", () -> Widgets.reveal(further, !further.getVisible()));
        Widgets.close(row);
    }

    private void field(Composite row, String title, String option, String usual) {
        Widgets.label(row, title);
        Text text = Widgets.wide(Inputs.mark(new Text(row, SWT.BORDER), option));
        text.setMessage(usual);
        text.setToolTipText(title);
        text.setText(choices.getOrDefault(option, ""));
        text.addListener(SWT.Modify, event -> change(option, text.getText().strip()));
    }

    private void change(String option, String value) {
        choices = Changes.with(choices, option, value);
        check.run();
    }

    @Override
    protected void okPressed() {
        checked.ifPresent(options -> {
            super.okPressed();
            accepted.accept(options);
        });
    }

    private void profiles(Composite row, Notice notice) {
        title(row, "Profile");
        Combo names = Widgets.wide(new Combo(row, SWT.DROP_DOWN));
        names.setItems(ImportProfiles.names().toArray(String[]::new));
        names.setToolTipText("The profile: choose one, or type a name to save these choices under");
        names.addListener(SWT.Selection, event -> {
            try {
                Map<String, String> stored =
                        ImportProfiles.load(names.getText()).toMap();
                row.getDisplay().asyncExec(() -> reopen(stored));
            } catch (LungbenchException e) {
                notice.show(List.of(e.finding()));
            }
        });
        Widgets.button(row, "Save Profile", "Keep these choices under that name", () -> {
            try {
                notice.inform(
                        "Wrote " + ImportProfiles.save(names.getText().strip(), ImportOptions.NONE.with(choices)));
            } catch (LungbenchException e) {
                notice.show(List.of(e.finding()));
            }
        });
        Widgets.close(row);
    }
}
