package org.lungbench.simulation.ui.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.InputException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Fit;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.estimation.Spectrum;
import org.lungbench.plots.HeatMap;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.widgets.CheckList;
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Remedies;
import org.lungbench.ui.widgets.ResultPane;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Widgets;

/** Fits a model to a recording that is open, or to a saved spectrum. */
final class FitPage implements SettingsPage {
    private static final String AUTO = "by the data";
    private static final List<String> APPARATUS = List.of("start", "closing", "hold", "pressure_delay", "flow_delay");
    private static final String HINT =
            "Choose a recording, tick the parameters to estimate under Settings, and press Fit.";

    /** The names of the page's choices. */
    private static final String PROTOCOL = "protocol";

    private static final String OF_PROTOCOL = "protocol-settings";
    private static final String OF_METHOD = "method-settings";
    private static final String FREE = "free";
    private static final String FIX = "fix";

    /** What the forms show. */
    private record Forms(Settings lung, Settings apparatus, Settings method, List<String> usual) {
        List<String> estimable() {
            return Stream.of(
                            usual.stream(),
                            lung.declared().stream()
                                    .filter(setting -> setting.kind() == Setting.Kind.NUMBER)
                                    .map(Setting::name),
                            APPARATUS.stream().filter(apparatus::declares))
                    .flatMap(names -> names)
                    .distinct()
                    .toList();
        }
    }

    private final Workbench workbench;
    private final ModelDocument document;
    private final PageChoices choices;
    private final RecordingChoice recording;
    private final ResultPane pane;
    private final Workbench.Task preparing;
    private final Value<Forms> forms = new Value<>(new Forms(Settings.NONE, Settings.NONE, Settings.NONE, List.of()));

    private Runnable lastFit = () -> {};

    FitPage(Composite page, EditorSite site) {
        workbench = site.workbench();
        document = (ModelDocument) site.document();
        choices = new PageChoices(site, "fit");
        recording = new RecordingChoice(site);
        preparing = workbench.task(page);
        Composite bar = Widgets.row(page);
        pane = new ResultPane(page, workbench);
        recording.addTo(bar, () -> pane.clear(HINT));
        Widgets.button(bar, "Fit", "Fit the model to this recording", this::fitRecording)
                .setFont(Widgets.bold());
        Widgets.button(bar, "Fit a Spectrum…", "Fit the model to an exported impedance", this::chooseSpectrum);
        Widgets.close(bar);
        workbench.offer(page, SharedCommand.RUN, () -> true, this::fitRecording);
        pane.setRemedies(remedies());
        choices.changes().onChange(page, () -> prepare(() -> {}));
        document.watch(page, () -> prepare(() -> {}));
    }

    private Remedies remedies() {
        return new Remedies(workbench)
                .forSettings(() -> forms.get().lung(), "", (name, value) -> {
                    document.change(document.state().set(name, value), "");
                    prepare(lastFit);
                })
                .forSettings(() -> forms.get().method(), "", refitting(OF_METHOD))
                .forSettings(() -> forms.get().apparatus(), "", refitting(OF_PROTOCOL))
                .forOthers(remedy -> List.of(FIX, FREE, PROTOCOL).contains(remedy.name()), this::apply);
    }

    private BiConsumer<String, String> refitting(String form) {
        return (name, value) -> refit(() -> choices.change(form, name, value));
    }

    private void apply(Remedy remedy) {
        List<String> names = List.of(remedy.value().split(","));
        Stream<String> others = choices.list(FREE, forms.get().usual()).stream()
                .filter(name -> !names.contains(name)
                        && !(names.contains("*") && forms.get().usual().contains(name)));
        List<String> free = (remedy.name().equals(FREE) ? Stream.concat(others, names.stream()) : others).toList();
        if (remedy.value().isEmpty()) {
            Inputs.goTo(workbench, remedy.name());
        } else if (remedy.name().equals(PROTOCOL)) {
            refit(() -> setProtocol(remedy.value()));
        } else {
            refit(() -> choices.setList(FREE, free));
        }
    }

    /** Makes a choice, and repeats the last fit once the forms have followed it. */
    private void refit(Runnable choice) {
        choices.undoably(choice);
        prepare(lastFit);
    }

    private void setProtocol(String id) {
        choices.set(OF_PROTOCOL, "");
        choices.set(PROTOCOL, id.equals(AUTO) ? "" : id);
    }

    @Override
    public void createSettings(Composite parent) {
        Widgets.heading(parent, "Estimate");
        CheckList free = new CheckList(
                parent,
                "The parameters to estimate; the others keep their starting values",
                8,
                ticked -> choices.setList(FREE, ticked));
        Widgets.heading(parent, "Starting values");
        SettingsForm start = document.form(parent, workbench).foldedUnder("Each parameter");
        Widgets.heading(parent, "Protocol");
        Combo protocols = Widgets.wide(Widgets.combo(
                parent,
                "The protocol of the recording",
                Stream.concat(Stream.of(AUTO, Fit.FLOW_DRIVEN, Fit.PRESSURE_DRIVEN), Protocol.POINT.ids().stream())
                        .toList(),
                this::setProtocol));
        Inputs.mark(protocols, PROTOCOL);
        Inputs.mark(free.control(), FIX, FREE);
        SettingsForm apparatus = choices.form(parent, OF_PROTOCOL).foldedUnder("Its settings");
        Widgets.heading(parent, "Method");
        SettingsForm method = choices.form(parent, OF_METHOD).withMain(1);
        forms.watch(parent, () -> {
            free.show(forms.get().estimable(), choices.list(FREE, forms.get().usual()));
            start.show(forms.get().lung());
            Widgets.select(protocols, protocol().isEmpty() ? AUTO : protocol());
            apparatus.show(forms.get().apparatus());
            method.show(forms.get().method());
        });
    }

    private String protocol() {
        return choices.text(PROTOCOL, "");
    }

    /** Fills the forms. A result would no longer be that of what they show, so it goes. */
    private void prepare(Runnable then) {
        Draft draft = document.state();
        String protocol = protocol();
        Map<String, String> ofProtocol = choices.settings(OF_PROTOCOL);
        Map<String, String> ofMethod = choices.settings(OF_METHOD);
        pane.clear(HINT);
        preparing.run(
                "Building the model",
                progress -> {
                    Lung lung = draft.lung();
                    // Where the data choose, they choose the usual protocol or none.
                    String id = protocol.isEmpty() ? Protocol.POINT.defaultId() : protocol;
                    Settings settings = Protocol.POINT.ids().contains(id)
                            ? Simulation.of(lung, id).with(ofProtocol).settings()
                            : Settings.NONE;
                    return new Forms(lung.settings(), settings, Fit.settings().with(ofMethod), lung.parameters());
                },
                next -> {
                    forms.set(next);
                    then.run();
                },
                pane::fail);
    }

    private void fitRecording() {
        lastFit = this::fitRecording;
        if (recording.get().isEmpty()) {
            pane.clear("Open a recording first. The sample One fast interruption on the"
                    + " Welcome page suits the model dubois.");
            return;
        }
        RecordingChoice.Chosen chosen = recording.get().get();
        String protocol = protocol();
        CommandText command = chosen.files().size() > 1
                ? CommandText.NONE
                : chosen.command("fit").with("--protocol", protocol.isEmpty() ? List.of() : List.of(protocol));
        fit(command, choices.settings(OF_PROTOCOL), lung -> Fit.of(chosen.read(), lung, protocol));
    }

    private void chooseSpectrum() {
        workbench
                .dialogs()
                .open(workbench.shell(), "An impedance, as JSON or CSV")
                .ifPresent(this::fitSpectrum);
    }

    private void fitSpectrum(Path file) {
        lastFit = () -> fitSpectrum(file);
        fit(
                CommandText.of("fit", file.toString()),
                Map.of(),
                lung -> Fit.of(
                        Spectrum.read(file).orElseThrow(() -> new InputException(file, "it holds no impedance")),
                        lung));
    }

    private void fit(CommandText command, Map<String, String> ofProtocol, Contribution.Call<Lung, Fit> data) {

        Draft draft = document.state();
        Forms shown = forms.get();
        List<String> ticked = choices.list(FREE, shown.usual()).stream()
                .filter(shown.estimable()::contains)
                .toList();
        List<String> freed =
                ticked.stream().filter(name -> !shown.usual().contains(name)).toList();
        List<String> fixed =
                shown.usual().stream().filter(name -> !ticked.contains(name)).toList();
        Map<String, String> changes =
                Changes.joined(Changes.joined(draft.changes(), ofProtocol), choices.settings(OF_METHOD));
        pane.clear("Fitting…");
        pane.compute("Fitting " + draft.title(), progress -> {
            Result result = data.on(draft.lung())
                    .with(changes)
                    .run(FreeParameters.DEFAULT.free(freed).fix(fixed), progress);
            CommandText whole = command.words().isEmpty()
                    ? command
                    : command.with("--model", draft.source())
                            .with("--free", freed)
                            .with("--fix", fixed)
                            .setting(changes);
            return draft.outcome(result, whole).converting(FitPage::forPeople).with(correlations(result));
        });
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
    private static Row forPeople(Row row, Unit pressure) {
        Unit unit = Unit.parse(row.text("unit")).orElse(Unit.NONE).forPeople(pressure);
        Row.Builder shown = Row.builder()
                .text("parameter", row.text("parameter"))
                .text("unit", unit.symbol())
                .flag("reliable", row.is("reliable"));
        Stream.of("value", "sd", "lower", "upper")
                .forEach(name -> shown.number(name, Unit.NONE, unit.fromBase(row.number(name))));
        return shown.build();
    }
}
