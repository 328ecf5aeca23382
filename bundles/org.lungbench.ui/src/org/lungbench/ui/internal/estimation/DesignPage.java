package org.lungbench.ui.internal.estimation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Design;
import org.lungbench.estimation.Freedom;
import org.lungbench.plots.HeatMap;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.Valve;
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

/** Maps the precision of a fit against the valve's timing, for the shared model. */
public final class DesignPage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(DesignPage::new);
        }
    }

    private static final String PROTOCOL = "interruption";
    private static final String USUAL_VALVE = "rotating-disc";
    private static final Unit MS = Unit.of("ms");
    private static final String HINT =
            "Press Design to predict how precisely a fit finds the model's parameters, for each valve"
                    + " and timing. The parameters and the noise are those on the Model tab.";

    private final Desk desk;
    private final Text closings;
    private final Text holds;
    private final CheckList valves;
    private final SettingsForm form;
    private final ResultPane pane;
    private Map<String, String> changes = Map.of();

    DesignPage(Composite parent, Desk desk) {
        this.desk = desk;
        SashForm page = new SashForm(parent, SWT.HORIZONTAL);
        Composite side = Widgets.sidebar(page);
        ModelChoice.in(side, desk);
        closings = times(side, "Closing times [ms]", "1, 5, 10, 15, 20");
        holds = times(side, "Times shut [ms]", "50, 75, 100, 150");
        Widgets.heading(side, "Valves");
        valves = new CheckList(side, "The valves to compare", 8);
        valves.offer(
                Valve.POINT.ids().stream()
                        .sorted(Comparator.comparing(id -> !id.equals(USUAL_VALVE)))
                        .toList(),
                List.of(USUAL_VALVE));
        form = new SettingsForm(side, desk, false, this::change);
        form.show(Design.settings());
        Widgets.button(side, "Design", "Compute the map", this::design).setFont(Widgets.bold());
        pane = new ResultPane(page, desk, false);
        page.setWeights(23, 77);
        desk.actions().offer(page, Action.RUN, this::design);
        desk.model().value().watch(page, () -> pane.clear(HINT));
    }

    private static Text times(Composite side, String title, String usual) {
        Widgets.heading(side, title);
        Text text = Widgets.wide(new Text(side, SWT.BORDER));
        text.setText(usual);
        text.setToolTipText(title + ", separated by commas");
        return text;
    }

    private void change(String name, String value) {
        changes = Changes.with(changes, name, value);
        try {
            form.show(Design.settings().with(changes));
        } catch (UsageException e) {
            pane.status().error(e.getMessage());
        }
    }

    private static List<String> inMilliseconds(Text text) {
        return Stream.of(text.getText().split(","))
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
        Draft draft = desk.model().get();
        List<String> closing = inMilliseconds(closings);
        List<String> hold = inMilliseconds(holds);
        List<String> chosen = valves.ticked();
        boolean sameProtocol = List.of("", PROTOCOL).contains(draft.protocol());
        Map<String, String> all = Changes.joined(
                Changes.joined(draft.changes(), sameProtocol ? draft.protocolChanges() : Map.of()), changes);
        CommandText command = CommandText.of("design", draft.source(), "--protocol", PROTOCOL)
                .with("--closing", closing)
                .with("--hold", hold)
                .with("--valves", chosen)
                .setting(all);
        pane.clear("Computing…");
        pane.compute(
                "Designing for " + draft.title(),
                progress -> {
                    Result result = Design.of(Simulation.of(draft.lung(), PROTOCOL))
                            .with(all)
                            .run(
                                    chosen,
                                    seconds("a closing time", closing),
                                    seconds("a time shut", hold),
                                    Freedom.DEFAULT,
                                    progress);
                    return Outcome.of(result, draft.naming(command)).with(map(result));
                },
                () -> {});
    }

    private static HeatMap.Content map(Result design) {
        Signal logs = Signal.generate(
                design.rows().size(), i -> Math.log(design.rows().get(i).number("d_mse")));
        boolean several =
                design.rows().stream().map(row -> row.text("valve")).distinct().count() > 1;
        return new HeatMap.Content(
                "dMSE [%]; the recommended timing is framed",
                "closing time",
                false,
                design.rows().stream()
                        .map(row -> {
                            double mse = row.number("d_mse");
                            return new HeatMap.Cell(
                                    (several ? row.text("valve") + ", " : "hold ") + MS.format(row.number("hold")),
                                    MS.format(row.number("closing")),
                                    (Math.log(mse) - logs.min()) / Math.max(1e-9, logs.max() - logs.min()),
                                    Double.isNaN(mse)
                                            ? "-"
                                            : Numbers.brief(BigDecimal.valueOf(100 * mse)
                                                    .round(new MathContext(3))
                                                    .doubleValue()),
                                    Stream.of("valve", "closing", "hold")
                                            .allMatch(name -> row.value(name)
                                                    .equals(design.summary().value("recommended_" + name))));
                        })
                        .toList());
    }
}
