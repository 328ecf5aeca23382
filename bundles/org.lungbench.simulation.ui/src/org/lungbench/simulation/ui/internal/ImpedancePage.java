package org.lungbench.simulation.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.ui.SettingsPage;
import org.lungbench.ui.SharedCommand;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.documents.EditorSite;
import org.lungbench.ui.widgets.CommandText;
import org.lungbench.ui.widgets.Outcome;
import org.lungbench.ui.widgets.ResultPane;
import org.lungbench.ui.widgets.SettingsForm;
import org.lungbench.ui.widgets.Widgets;

/** The impedance of a model, and beside it that of a recorded oscillation. */
final class ImpedancePage implements SettingsPage {
    private static final String METHOD = "impedance";
    private static final String COMPARES = "compares";
    private static final int POINTS = 200;

    /** Without a recording, the impedance is shown at each whole frequency up to this, in Hz. */
    private static final int HIGHEST = 40;

    private final ModelDocument document;
    private final PageChoices choices;
    private final RecordingChoice recording;
    private final ResultPane pane;

    ImpedancePage(Composite page, EditorSite site) {
        document = (ModelDocument) site.document();
        choices = new PageChoices(site, METHOD);
        recording = new RecordingChoice(site);
        Composite bar = Widgets.row(page);
        pane = new ResultPane(page, site.workbench());
        Button compare = new Button(bar, SWT.CHECK);
        compare.setText("Compare with a measurement");
        compare.setSelection(compares());
        compare.addListener(SWT.Selection, event -> choices.set(COMPARES, String.valueOf(compare.getSelection())));
        recording.addTo(bar, this::compute);
        Widgets.close(bar);
        site.workbench().offer(page, SharedCommand.RUN, () -> true, this::compute);
        choices.changes().onChange(page, this::compute);
        document.watch(page, this::compute);
    }

    private boolean compares() {
        return choices.text(COMPARES, "").equals("true");
    }

    private void compute() {
        Draft draft = document.state();
        Optional<RecordingChoice.Chosen> chosen = recording.get();
        if (!compares()) {
            pane.compute("Computing the impedance", progress -> alone(draft));
        } else if (chosen.isPresent()) {
            pane.compute("Measuring the impedance", progress -> measured(chosen.get(), draft, progress));
        } else {
            pane.clear("Open a recording of an oscillation first. The Welcome page has a sample.");
        }
    }

    private static Outcome measured(RecordingChoice.Chosen chosen, Draft draft, Progress progress)
            throws LungbenchException {
        Map<String, String> own = chosen.review().settings().getOrDefault(METHOD, Map.of());
        Method method = chosen.review().method(METHOD, METHOD, own).withFilesIn(chosen.settingsFolder());
        Result result = method.apply(chosen.read(), progress);
        CommandText command = chosen.command("analyze").with("--method", METHOD);
        Outcome outcome = Outcome.of(result, command.setting(method.settings().given()));
        return outcome.plots().isEmpty() || result.rows().isEmpty()
                ? outcome
                : outcome.drawn(beside(outcome.plots().get(0).figure(), result, draft));
    }

    private static Outcome alone(Draft draft) throws LungbenchException {
        double[] hertz = Signal.generate(HIGHEST, i -> i + 1).toArray();
        List<String> listed =
                IntStream.rangeClosed(1, HIGHEST).mapToObj(String::valueOf).toList();
        CommandText command = CommandText.of(METHOD, draft.source()).with("--frequencies", listed);
        return draft.outcome(draft.lung().spectrum(hertz), command.setting(draft.changes()));
    }

    @Override
    public void createSettings(Composite parent) {
        Widgets.heading(parent, "Parameters");
        Workbench workbench = choices.site().workbench();
        SettingsForm form = document.form(parent, workbench).withSliders().withMain(4);
        Widgets.hint(
                parent,
                "A measurement has the settings of the method impedance in its own editor."
                        + " Its bars are one SD over the periods.");
        Workbench.Task task = workbench.task(parent);
        document.watch(parent, () -> {
            Draft draft = document.state();
            task.start("Building the model", progress -> draft.lung().settings(), form::show, cause -> {});
        });
    }

    private static Figure beside(Figure measured, Result result, Draft model) throws LungbenchException {
        Signal band =
                Signal.generate(result.rows().size(), i -> result.rows().get(i).number("frequency"));
        Signal hertz = Signal.generate(POINTS, i -> band.min() * Math.pow(band.max() / band.min(), i / (POINTS - 1.0)));
        List<Impedance> spectrum = model.lung().impedance(hertz.toArray());
        Map<String, ToDoubleFunction<Impedance>> parts =
                Map.of("resistance", Impedance::resistance, "reactance", Impedance::reactance);
        List<Figure.Panel> panels = new ArrayList<>();
        for (Figure.Panel panel : measured.panels()) {
            List<Figure.Series> series = new ArrayList<>(panel.series());
            ToDoubleFunction<Impedance> part = parts.get(panel.y().name());
            if (part != null) {
                Signal values = Signal.of(spectrum.stream().mapToDouble(part).toArray());
                series.add(new Figure.Series(model.title(), Figure.Style.DASHED, hertz, values));
            }
            panels.add(new Figure.Panel(panel.y(), series));
        }
        return new Figure(measured.title(), measured.x(), panels, OptionalInt.empty());
    }
}
