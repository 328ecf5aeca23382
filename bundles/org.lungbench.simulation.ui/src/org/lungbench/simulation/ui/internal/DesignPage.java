package org.lungbench.simulation.ui.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Design;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.plots.HeatMap;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Valve;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.internal.shared.Changes;
import org.lungbench.ui.widgets.CheckList;
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Remedies;
import org.lungbench.ui.widgets.ResultPane;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Typing;
import org.lungbench.ui.widgets.Widgets;

/** Maps the precision of a fit against the valve's timing. */
final class DesignPage implements SettingsPage {
    private static final String PROTOCOL = Protocol.POINT.defaultId();
    private static final List<String> USUAL_VALVES = List.of(Valve.POINT.defaultId());
    private static final Unit MS = Unit.of("ms");
    private static final String HINT =
            "Press Design to predict how precisely a fit finds the model's parameters, for each valve"
                    + " and timing. The parameters and the noise are those of the page Circuit.";

    /** The names of the page's choices. */
    private static final String CLOSING = "closing";

    private static final String HOLD = "hold";
    private static final String VALVES = "valves";
    private static final String SETTINGS = "settings";
    private static final Map<String, String> USUAL_TIMES =
            Map.of(CLOSING, "1, 5, 10, 15, 20", HOLD, "50, 75, 100, 150");

    private final Workbench workbench;
    private final ModelDocument document;
    private final PageChoices choices;
    private final ResultPane pane;

    DesignPage(Composite page, EditorSite site) {
        workbench = site.workbench();
        document = (ModelDocument) site.document();
        choices = new PageChoices(site, "design");
        Widgets.button(page, "Design", "Compute the map", this::design).setFont(Widgets.bold());
        pane = new ResultPane(page, workbench);
        pane.setRemedies(new Remedies(workbench).forSettings(Design::settings, "", (name, value) -> {
            choices.undoably(() -> choices.change(SETTINGS, name, value));
            design();
        }));
        workbench.offer(page, SharedCommand.RUN, () -> true, this::design);
        choices.changes().onChange(page, () -> pane.clear(HINT));
        document.watch(page, () -> pane.clear(HINT));
    }

    @Override
    public void createSettings(Composite parent) {
        timesField(parent, "Closing times [ms]", CLOSING);
        timesField(parent, "Times shut [ms]", HOLD);
        Widgets.heading(parent, "Valves");
        CheckList valves = new CheckList(parent, "The valves to compare", 6, ticked -> choices.setList(VALVES, ticked));
        List<String> ids = Valve.POINT.ids().stream()
                .sorted(Comparator.comparing(id -> !USUAL_VALVES.contains(id)))
                .toList();
        Widgets.heading(parent, "Method");
        SettingsForm form = choices.form(parent, SETTINGS);
        choices.changes().watch(parent, () -> {
            valves.show(ids, choices.list(VALVES, USUAL_VALVES));
            try {
                form.show(Design.settings().with(choices.settings(SETTINGS)));
            } catch (UsageException e) {
                pane.fail(e.finding());
            }
        });
    }

    private String times(String name) {
        return choices.text(name, USUAL_TIMES.getOrDefault(name, ""));
    }

    private void timesField(Composite parent, String title, String name) {
        Widgets.heading(parent, title);
        Text text = Widgets.wide(new Text(parent, SWT.BORDER));
        choices.changes().watch(text, () -> Typing.show(text, times(name)));
        text.setToolTipText(title + ", separated by commas");
        Typing.onCommit(text, () -> choices.set(name, text.getText()));
    }

    private List<String> inMilliseconds(String name) {
        return Stream.of(times(name).split(","))
                .map(String::strip)
                .map(time -> time.matches(".*\\d") ? time + "ms" : time)
                .toList();
    }

    private static List<Double> seconds(String name, List<String> times) throws UsageException {
        return DoubleStream.of(Quantities.parseList(name, String.join(",", times), Unit.TIME))
                .boxed()
                .toList();
    }

    private void design() {

        Draft draft = document.state();
        List<String> closing = inMilliseconds(CLOSING);
        List<String> hold = inMilliseconds(HOLD);
        List<String> chosen = choices.list(VALVES, USUAL_VALVES);
        boolean sameProtocol = List.of("", PROTOCOL).contains(draft.protocol());
        Map<String, String> all = Changes.joined(
                Changes.joined(draft.changes(), sameProtocol ? draft.protocolChanges() : Map.of()),
                choices.settings(SETTINGS));
        CommandText command = CommandText.of("design", draft.source(), "--protocol", PROTOCOL)
                .with("--closing", closing)
                .with("--hold", hold)
                .with("--valves", chosen)
                .setting(all);
        pane.clear("Computing…");
        pane.compute("Designing for " + draft.title(), progress -> {
            Design design = Design.of(Simulation.of(draft.lung(), PROTOCOL)).with(all);
            List<Double> closings = seconds("a closing time", closing);
            Result result =
                    design.run(chosen, closings, seconds("a time shut", hold), FreeParameters.DEFAULT, progress);
            return draft.outcome(result, command).with(map(result));
        });
    }

    private static HeatMap.Content map(Result design) {
        Signal logs = Signal.generate(
                design.rows().size(), i -> Math.log(design.rows().get(i).number("d_mse")));
        boolean several =
                design.rows().stream().map(row -> row.text("valve")).distinct().count() > 1;
        List<HeatMap.Cell> cells = new ArrayList<>();
        for (Row row : design.rows()) {
            double mse = row.number("d_mse");
            cells.add(new HeatMap.Cell(
                    (several ? row.text("valve") + ", " : "hold ") + MS.format(row.number("hold")),
                    MS.format(row.number("closing")),
                    (Math.log(mse) - logs.min()) / Math.max(1e-9, logs.max() - logs.min()),
                    Double.isNaN(mse)
                            ? "-"
                            : Numbers.brief(BigDecimal.valueOf(100 * mse)
                                    .round(new MathContext(3))
                                    .doubleValue()),
                    Stream.of("valve", "closing", "hold")
                            .allMatch(name ->
                                    row.value(name).equals(design.summary().value("recommended_" + name)))));
        }
        return new HeatMap.Content("dMSE [%]; the recommended timing is framed", "closing time", false, cells);
    }
}
