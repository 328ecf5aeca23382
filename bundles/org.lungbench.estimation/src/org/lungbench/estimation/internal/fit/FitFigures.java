package org.lungbench.estimation.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.estimation.internal.observation.Observation;

/** Draws data and model, and the residuals. */
record FitFigures(FitProblem problem, List<Signal> model) {
    void addTo(Result.Builder result) {
        Signal x = problem.observation().positions();
        List<Figure.Panel> panels = new ArrayList<>();
        List<Figure.Series> residuals = new ArrayList<>();
        for (int s = 0; s < model.size(); s++) {
            Observation.Measured signal = problem.measured().get(s);
            double[] weighted = new double[signal.values().size()];
            Arrays.fill(weighted, Double.NaN);
            Signal all = signal.residuals(model.get(s));
            for (int i : signal.used()) {
                weighted[i] = -all.get(i) / problem.noise()[s];
            }
            // A spectrum holds its resistance and its reactance one after the other.
            List<String> parts =
                    weighted.length > x.size() ? List.of("resistance", "reactance") : List.of(signal.name());
            Figure.Style style = x.size() < 100 ? Figure.Style.POINTS : Figure.Style.LINE;
            for (int part = 0; part < parts.size(); part++) {
                int from = part * x.size();
                panels.add(new Figure.Panel(
                        parts.get(part),
                        signal.unit(),
                        new Figure.Series("data", style, x, signal.values().slice(from, from + x.size())),
                        new Figure.Series(
                                "model", Figure.Style.DASHED, x, model.get(s).slice(from, from + x.size()))));
                residuals.add(new Figure.Series(
                        parts.get(part), style, x, Signal.of(weighted).slice(from, from + x.size())));
            }
        }
        panels.add(new Figure.Panel(new Field("residual_over_noise"), residuals));
        result.figure(
                new Figure("Data, model and residuals", problem.observation().axis(), panels, OptionalInt.empty()));
    }
}
