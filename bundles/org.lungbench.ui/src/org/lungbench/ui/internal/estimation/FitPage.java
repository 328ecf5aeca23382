package org.lungbench.ui.internal.estimation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.InputException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Presentation;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Fit;
import org.lungbench.estimation.Freedom;
import org.lungbench.estimation.Spectrum;
import org.lungbench.plots.HeatMap;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Changes;
import org.lungbench.ui.internal.desk.CommandText;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Draft;
import org.lungbench.ui.internal.widgets.CheckList;
import org.lungbench.ui.internal.widgets.ModelChoice;
import org.lungbench.ui.internal.widgets.Outcome;
import org.lungbench.ui.internal.widgets.ResultPane;
import org.lungbench.ui.internal.widgets.SettingsForm;
import org.lungbench.ui.internal.widgets.Widgets;

/** Fits the shared model to the open recording, or to a saved spectrum. */
public final class FitPage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(FitPage::new);
        }
    }

    private static final String AUTO = "protocol by the data";
    private static final List<String> APPARATUS = List.of("start", "closing", "hold", "pressure_delay", "flow_delay");
    private static final String HINT = "Choose a model, tick the parameters to estimate, and press Fit.";

    private final Desk desk;
    private final Combo protocols;
    private final CheckList free;
    private final SettingsForm start;
    private final SettingsForm apparatus;
    private final SettingsForm method;
    private final ResultPane pane;
    private final Workbench.Task preparing;
    private Map<String, String> protocolChanges = Map.of();
    private Map<String, String> methodChanges = Map.of();

    FitPage(Composite parent, Desk desk) {
        this.desk = desk;
        SashForm page = new SashForm(parent, SWT.HORIZONTAL);
        preparing = desk.task(page);
        Composite side = Widgets.sidebar(page);
        ModelChoice.in(side, desk);
        protocols = Widgets.wide(Widgets.combo(
                side,
                "The protocol of the recording",
                Stream.concat(Stream.of(AUTO, Fit.FLOW_DRIVEN, Fit.PRESSURE_DRIVEN), Protocol.POINT.ids().stream())
                        .toList(),
                id -> {
                    protocolChanges = Map.of();
                    prepare();
                }));
        protocols.select(0);
        Widgets.heading(side, "Estimate");
        free = new CheckList(side, "The parameters to estimate; the others keep their starting values", 8);
        CTabFolder tabs = Widgets.filling(new CTabFolder(side, SWT.BORDER));
        start = new SettingsForm(
                Widgets.tab(tabs, "Start"),
                desk,
                false,
                (name, value) -> desk.model().change(desk.model().get().set(name, value), name));
        apparatus = new SettingsForm(Widgets.tab(tabs, "Protocol"), desk, false, (name, value) -> {
            protocolChanges = Changes.with(protocolChanges, name, value);
            prepare();
        });
        method = new SettingsForm(Widgets.tab(tabs, "Method"), desk, false, (name, value) -> {
            methodChanges = Changes.with(methodChanges, name, value);
            prepare();
        });
        Composite buttons = Widgets.row(side);
        Widgets.button(buttons, "Fit", "Fit the model to the open recording", this::fitRecording)
                .setFont(Widgets.bold());
        Widgets.button(
                buttons,
                "Fit a Spectrum…",
                "Fit the model to an exported impedance",
                () -> desk.prompts()
                        .open(page.getShell(), "An impedance, as JSON or CSV")
                        .ifPresent(this::fitSpectrum));
        Widgets.close(buttons);
        pane = new ResultPane(page, desk, false);
        page.setWeights(23, 77);
        desk.actions().offer(page, Action.RUN, this::fitRecording);
        desk.actions().offerUndo(page, desk.model());
        desk.model().value().watch(page, this::prepare);
        desk.opened().onChange(page, () -> pane.clear(HINT));
    }

    private String protocol() {
        return protocols.getText().equals(AUTO) ? "" : protocols.getText();
    }

    private record Offer(Settings lung, Settings apparatus, Settings method, List<String> usual) {}

    /** Fills the forms. A result would no longer be that of what they show, so it goes. */
    private void prepare() {
        Draft draft = desk.model().get();
        String protocol = protocol();
        Map<String, String> ofProtocol = protocolChanges;
        Map<String, String> ofMethod = methodChanges;
        pane.clear(HINT);
        preparing.start(
                "Building the model",
                progress -> {
                    Lung lung = draft.lung();
                    Settings settings = Protocol.POINT.ids().contains(protocol)
                            ? Simulation.of(lung, protocol).with(ofProtocol).settings()
                            : Settings.NONE;
                    return new Offer(lung.settings(), settings, Fit.settings().with(ofMethod), lung.parameters());
                },
                offer -> {
                    start.show(offer.lung());
                    apparatus.show(offer.apparatus());
                    method.show(offer.method());
                    free.offer(
                            Stream.of(
                                            offer.usual().stream(),
                                            offer.lung().declared().stream()
                                                    .filter(setting -> setting.kind() == Setting.Kind.NUMBER)
                                                    .map(Setting::name),
                                            APPARATUS.stream().filter(offer.apparatus()::declares))
                                    .flatMap(names -> names)
                                    .distinct()
                                    .toList(),
                            offer.usual());
                },
                pane.status()::error);
    }

    private void fitRecording() {
        String protocol = protocol();
        desk.opened()
                .get()
                .ifPresentOrElse(
                        opened -> fit(
                                CommandText.of("fit")
                                        .with(opened)
                                        .with("--protocol", protocol.isEmpty() ? List.of() : List.of(protocol)),
                                protocolChanges,
                                lung -> Fit.of(opened.recording(), lung, protocol)),
                        () -> pane.clear("Open a recording first."
                                + " The sample One fast interruption on the Welcome tab suits the model dubois."));
    }

    private void fitSpectrum(Path file) {
        fit(
                CommandText.of("fit", file.toString()),
                Map.of(),
                lung -> Fit.of(
                        Spectrum.read(file).orElseThrow(() -> new InputException(file, "it holds no impedance")),
                        lung));
    }

    private void fit(CommandText command, Map<String, String> ofProtocol, Contribution.Call<Lung, Fit> data) {
        Draft draft = desk.model().get();
        List<String> ticked = free.ticked();
        Map<String, String> changes = Changes.joined(Changes.joined(draft.changes(), ofProtocol), methodChanges);
        pane.clear("Fitting…");
        pane.compute(
                "Fitting " + draft.title(),
                progress -> {
                    Lung lung = draft.lung();
                    List<String> usual = lung.parameters();
                    List<String> freed = ticked.stream()
                            .filter(name -> !usual.contains(name))
                            .toList();
                    List<String> fixed = usual.stream()
                            .filter(name -> !ticked.contains(name))
                            .toList();
                    Result result = data.on(lung)
                            .with(changes)
                            .run(Freedom.DEFAULT.free(freed).fix(fixed), progress);
                    return Outcome.of(
                                    result,
                                    draft.naming(command.with("--model", draft.source())
                                            .with("--free", freed)
                                            .with("--fix", fixed)
                                            .setting(changes)))
                            .converting(FitPage::forPeople)
                            .with(correlations(result));
                },
                () -> {});
    }

    private static HeatMap.Content correlations(Result fit) {
        List<HeatMap.Cell> cells = new ArrayList<>();
        for (Row row : fit.rows()) {
            for (Row other : fit.rows()) {
                double r = row.number("r_" + other.text("parameter"));
                cells.add(new HeatMap.Cell(
                        row.text("parameter"),
                        other.text("parameter"),
                        (r + 1) / 2,
                        Double.isNaN(r) ? "" : String.format(Locale.ROOT, "%.2f", r),
                        false));
            }
        }
        return new HeatMap.Content("Correlations of the estimates", "", true, cells);
    }

    /** Each parameter has a unit of its own, which the table cannot convert by column. */
    private static Row forPeople(Row row, Presentation presentation) {
        Unit unit = Unit.parse(row.text("unit")).orElse(Unit.NONE).forPeople(presentation.pressureUnit());
        Row.Builder shown = Row.builder()
                .text("parameter", row.text("parameter"))
                .text("unit", unit.symbol())
                .flag("reliable", row.is("reliable"));
        Stream.of("value", "sd", "lower", "upper")
                .forEach(name -> shown.number(name, Unit.NONE, unit.fromBase(row.number(name))));
        return shown.build();
    }
}
