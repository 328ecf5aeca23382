package org.lungbench.ui.internal.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.ui.internal.desk.Action;
import org.lungbench.ui.internal.desk.BuiltInView;
import org.lungbench.ui.internal.desk.Changes;
import org.lungbench.ui.internal.desk.CommandText;
import org.lungbench.ui.internal.desk.Desk;
import org.lungbench.ui.internal.desk.Draft;
import org.lungbench.ui.internal.widgets.ModelChoice;
import org.lungbench.ui.internal.widgets.Outcome;
import org.lungbench.ui.internal.widgets.ResultPane;
import org.lungbench.ui.internal.widgets.SettingsForm;
import org.lungbench.ui.internal.widgets.Widgets;

/** The measured impedance with its error bars, and the model's for comparison. */
public final class ImpedancePage {
    /** The view. */
    public static final class Factory extends BuiltInView {
        public Factory() {
            super(ImpedancePage::new);
        }
    }

    private static final String METHOD = "impedance";
    private static final int POINTS = 200;

    private final Desk desk;
    private final Button withModel;
    private final SettingsForm form;
    private final ResultPane pane;
    private Map<String, String> changes = Map.of();

    ImpedancePage(Composite parent, Desk desk) {
        this.desk = desk;
        SashForm page = new SashForm(parent, SWT.HORIZONTAL);
        Composite side = Widgets.sidebar(page);
        Widgets.hint(side, "Resistance and reactance of a forced oscillation. The bars are one SD over the periods.");
        withModel = new Button(side, SWT.CHECK);
        withModel.setText("Compare with the model");
        withModel.addListener(SWT.Selection, event -> compute());
        ModelChoice.in(side, desk);
        form = new SettingsForm(side, desk, false, (name, value) -> {
            changes = Changes.with(changes, name, value);
            compute();
        });
        pane = new ResultPane(page, desk, false);
        page.setWeights(23, 77);
        desk.actions().offer(page, Action.RUN, this::compute);
        desk.model().value().onChange(page, () -> {
            if (withModel.getSelection()) {
                compute();
            }
        });
        desk.opened().watch(page, () -> {
            pane.clear("");
            compute();
        });
    }

    private void compute() {
        Optional<Draft> model = Optional.of(desk.model().get()).filter(draft -> withModel.getSelection());
        try {
            Method method = Method.of(METHOD, changes);
            form.show(method.settings());
            desk.opened()
                    .get()
                    .ifPresentOrElse(
                            opened -> {
                                CommandText command = CommandText.of("analyze")
                                        .with(opened)
                                        .with("--method", METHOD)
                                        .setting(changes);
                                pane.compute(
                                        "Measuring the impedance",
                                        progress -> {
                                            Result result = method.apply(opened.recording(), progress);
                                            Outcome outcome = Outcome.of(result, command);
                                            return model.isEmpty()
                                                            || outcome.plots().isEmpty()
                                                    ? outcome
                                                    : outcome.drawn(beside(
                                                            outcome.plots()
                                                                    .get(0)
                                                                    .figure(),
                                                            result,
                                                            model.get()));
                                        },
                                        () -> {});
                            },
                            () -> pane.clear("No recording is open."
                                    + " The sample Oscillation on the Welcome tab has an impedance to measure."));
        } catch (LungbenchException e) {
            pane.status().error(e.getMessage());
        }
    }

    private static Figure beside(Figure measured, Result result, Draft model) throws LungbenchException {
        Signal band =
                Signal.generate(result.rows().size(), i -> result.rows().get(i).number("frequency"));
        Signal hertz = Signal.generate(POINTS, i -> band.min() * Math.pow(band.max() / band.min(), i / (POINTS - 1.0)));
        List<Impedance> spectrum = model.lung().impedance(hertz.toArray());
        Map<String, ToDoubleFunction<Impedance>> parts =
                Map.of("resistance", Impedance::resistance, "reactance", Impedance::reactance);
        return new Figure(
                measured.title(),
                measured.x(),
                measured.panels().stream()
                        .map(panel -> new Figure.Panel(
                                panel.y(),
                                Stream.concat(
                                                panel.series().stream(),
                                                Stream.ofNullable(parts.get(
                                                                panel.y().name()))
                                                        .map(part -> new Figure.Series(
                                                                model.title(),
                                                                Figure.Style.DASHED,
                                                                hertz,
                                                                Signal.generate(
                                                                        POINTS,
                                                                        i -> part.applyAsDouble(spectrum.get(i))))))
                                        .toList()))
                        .toList(),
                OptionalInt.empty());
    }
}
