package org.lungbench.ui.internal.recording;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.internal.shared.ImportProfiles;
import org.lungbench.core.reading.Column;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.plots.Plot;
import org.lungbench.plots.PlotView;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Changes;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Opened;
import org.lungbench.ui.internal.widgets.Notice;
import org.lungbench.ui.internal.widgets.RowTable;
import org.lungbench.ui.internal.widgets.Widgets;

/** Previews a file's columns, and lets the user settle their roles, their units and the sign of flow. */
public final class ImportDialog extends Dialog {
    private static final String AUTO = "automatic";
    private static final List<String> SIGNS = List.of(AUTO, "inspiration is positive", "expiration is positive");
    private static final Map<Role, List<String>> UNITS = Map.of(
            Role.TIME, List.of("s", "ms", "min"),
            Role.PRESSURE, List.of("Pa", "hPa", "kPa", "cmH2O", "mbar", "mmHg"),
            Role.FLOW, List.of("L/s", "L/min", "mL/s"));
    private static final int PREVIEW_ROWS = 50;

    private final Desk desk;
    private final Path file;
    private final RawTable table;
    private ImportOptions options;
    private Optional<Opened> checked = Optional.empty();
    private Runnable check = () -> {};

    public ImportDialog(Shell parent, Desk desk, Path file, RawTable table, ImportOptions options) {
        super(parent);
        this.desk = desk;
        this.file = file;
        this.table = table;
        this.options = options;
        setShellStyle(getShellStyle() | SWT.RESIZE);
        setBlockOnOpen(false);
    }

    @Override
    protected Point getInitialSize() {
        return new Point(860, 660);
    }

    @Override
    protected Control createDialogArea(@Nullable Composite parent) {
        getShell().setText("Import " + file.getFileName());
        Composite area = Widgets.filling(Widgets.column(Objects.requireNonNull(parent), 10));
        preview(area);
        Composite grid = Widgets.row(area);
        ((GridLayout) grid.getLayout()).numColumns = 5;
        Map<Role, Label> uses = new EnumMap<>(Role.class);
        Notice notice = new Notice(area);
        for (Role role : List.of(Role.TIME, Role.PRESSURE, Role.FLOW)) {
            chooser(grid, role);
            uses.put(role, Widgets.hint(grid, ""));
        }
        Widgets.label(grid, "Sign of flow");
        Combo sign = Widgets.wide(Widgets.combo(grid, "The sign of flow in the file", SIGNS, choice -> {
            options = options.with(ImportOptions.Sign.values()[SIGNS.indexOf(choice)]);
            check.run();
        }));
        sign.select(options.sign().ordinal());
        Widgets.label(grid, "Rate [Hz]");
        Text rate = Widgets.wide(new Text(grid, SWT.BORDER));
        rate.setMessage("from the times");
        rate.setToolTipText("The sampling rate, in place of the file's times");
        rate.setText(options.toMap().getOrDefault("rate", ""));
        Widgets.onTyped(rate, () -> change("rate", rate.getText().strip(), notice));
        profiles(area, notice);
        PlotView plot = Widgets.filling(new PlotView(area));

        Workbench.Task task = desk.task(area);
        check = () -> {
            ImportOptions tried = options;
            accept(Optional.empty());
            task.start(
                    "Reading " + file.getFileName(),
                    progress -> Trial.of(new Opened(file, tried, RecordingFile.open(file, tried, progress))),
                    trial -> {
                        Recording recording = trial.opened().recording();
                        uses.forEach((role, label) -> label.setText(Widgets.literal(trial.use(role))));
                        notice.report(
                                Stream.of(Role.FLOW, Role.PRESSURE)
                                        .filter(role -> recording.find(role).isEmpty())
                                        .findFirst()
                                        .map(recording::whyMissing),
                                recording.warnings());
                        plot.clear();
                        plot.show(trial.plot(), desk.pressureUnit());
                        accept(Optional.of(trial.opened()));
                    },
                    cause -> {
                        plot.clear();
                        notice.error(cause);
                    });
        };
        area.getDisplay().asyncExec(() -> check.run());
        return area;
    }

    /** The file as some choices read it. */
    private record Trial(Opened opened, Plot plot) {
        static Trial of(Opened opened) {
            Recording recording = opened.recording();
            return new Trial(
                    opened,
                    Plot.of(new Figure(
                            "As it will be read",
                            new Field("time", Unit.TIME),
                            recording.channels().stream()
                                    .filter(channel -> channel.role() != Role.OTHER)
                                    .map(channel -> new Figure.Panel(
                                            channel.role().toString(),
                                            channel.unit(),
                                            new Figure.Series(
                                                    channel.name(),
                                                    Figure.Style.LINE,
                                                    recording.times(),
                                                    channel.signal())))
                                    .toList(),
                            OptionalInt.empty())));
        }

        String use(Role role) {
            return opened.file().columns().stream()
                    .filter(column -> column.role() == role)
                    .findFirst()
                    .map(column -> "'" + column.name() + "' in "
                            + (column.unit().isEmpty() ? "an unknown unit" : column.unit()))
                    .orElse("none");
        }
    }

    private void accept(Optional<Opened> opened) {
        checked = opened;
        if (getButton(IDialogConstants.OK_ID) != null) {
            getButton(IDialogConstants.OK_ID).setEnabled(opened.isPresent());
        }
    }

    private String heading(int index) {
        Column column = table.columns().get(index);
        return (index + 1) + ": " + column.name() + (column.unit().isEmpty() ? "" : " [" + column.unit() + "]");
    }

    private void preview(Composite area) {
        List<Row> rows = IntStream.range(0, Math.min(PREVIEW_ROWS, table.size()))
                .mapToObj(i -> {
                    Row.Builder row = Row.builder();
                    IntStream.range(0, table.columns().size())
                            .forEach(k -> row.number(
                                    heading(k),
                                    Unit.NONE,
                                    table.columns().get(k).values().get(i)));
                    return row.build();
                })
                .toList();
        RowTable preview = new RowTable(area, false);
        ((GridData) Widgets.wide(preview.control()).getLayoutData()).heightHint = 90;
        preview.show(rows, rows.isEmpty() ? List.of() : rows.get(0).fields(), desk.presentation());
    }

    private void chooser(Composite grid, Role role) {
        String name = role.toString();
        ImportOptions.Choice choice = options.choice(role);
        Widgets.label(grid, Character.toUpperCase(name.charAt(0)) + name.substring(1));
        Combo column = Widgets.wide(Widgets.combo(
                grid,
                "The " + role + " column",
                Stream.concat(
                                Stream.of(AUTO),
                                IntStream.range(0, table.columns().size()).mapToObj(this::heading))
                        .toList(),
                chosen -> {}));
        column.select(1
                + IntStream.range(0, table.columns().size())
                        .filter(k -> List.of(table.columns().get(k).name(), String.valueOf(k + 1))
                                .contains(choice.column()))
                        .findFirst()
                        .orElse(-1));
        Widgets.label(grid, "Unit");
        Combo unit = Widgets.wide(Widgets.combo(
                grid,
                "The unit of " + role,
                Stream.of(
                                List.of(AUTO),
                                UNITS.get(role),
                                choice.unit().map(Unit::symbol).stream().toList())
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                chosen -> {}));
        Widgets.select(unit, choice.unit().map(Unit::symbol).orElse(AUTO));
        for (Combo combo : List.of(column, unit)) {
            combo.addListener(SWT.Selection, event -> {
                try {
                    options = options.with(
                            role,
                            (column.getSelectionIndex() < 1 ? "" : column.getSelectionIndex()) + ":"
                                    + (unit.getSelectionIndex() < 1 ? "" : unit.getText()));
                } catch (UsageException e) {
                    throw new IllegalStateException("the lists hold only units of their role", e);
                }
                check.run();
            });
        }
    }

    private void change(String name, String value, Notice notice) {
        try {
            options = ImportOptions.NONE.with(Changes.with(options.toMap(), name, value));
            check.run();
        } catch (UsageException e) {
            accept(Optional.empty());
            notice.error(e.getMessage());
        }
    }

    @Override
    protected void okPressed() {
        if (checked.isPresent()) {
            desk.setOpened(checked);
            desk.show("recording");
            super.okPressed();
        }
    }

    private void profiles(Composite area, Notice notice) {
        Composite row = Widgets.row(area);
        Widgets.label(row, "Profile");
        Combo names = Widgets.wide(new Combo(row, SWT.DROP_DOWN));
        names.setItems(ImportProfiles.names().toArray(String[]::new));
        names.setToolTipText("The profile: choose one, or type a name to save these choices under");
        names.addListener(SWT.Selection, event -> {
            try {
                ImportOptions stored = ImportProfiles.load(names.getText());
                Shell parent = getParentShell();
                parent.getDisplay().asyncExec(() -> {
                    close();
                    new ImportDialog(parent, desk, file, table, stored).open();
                });
            } catch (LungbenchException e) {
                notice.error(e.getMessage());
            }
        });
        Widgets.button(row, "Save Profile", "Keep these choices under that name", () -> {
            try {
                notice.inform("Wrote " + ImportProfiles.save(names.getText().strip(), options));
            } catch (LungbenchException e) {
                notice.error(e.getMessage());
            }
        });
        Widgets.close(row);
    }
}
