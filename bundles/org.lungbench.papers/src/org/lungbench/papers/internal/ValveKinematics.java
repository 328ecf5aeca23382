package org.lungbench.papers.internal;

import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Design;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/** Jabłoński and Mroczka 2007. */
final class ValveKinematics {
    private static final List<Double> CLOSINGS = List.of(0.001, 0.005, 0.01, 0.015, 0.02);
    private static final List<Double> HOLDS = List.of(0.05, 0.075, 0.1, 0.15);

    private ValveKinematics() {}

    private static double[] percent(List<Double> closings, List<Double> holds, String settings)
            throws LungbenchException {
        return Design.of(Simulation.of(Lung.open("dubois"), "interruption"))
                .with(Sheet.settings(settings))
                .run(List.of(), closings, holds, FreeParameters.DEFAULT, Progress.NONE)
                .rows()
                .stream()
                .mapToDouble(row -> 100 * row.number("d_mse"))
                .toArray();
    }

    static void fill(Sheet sheet) throws LungbenchException {
        sheet.add(
                "d_MSE in % at closing times of 1, 5, 10, 15, 20 ms; hold 100 ms",
                Published.ordered("lower for a faster valve", 1), percent(CLOSINGS, List.of(0.1), ""));
        sheet.add(
                "d_MSE in % at holds of 50, 75, 100, 150 ms; closing 5 ms",
                Published.ordered("lower for a longer hold", -1), percent(List.of(0.005), HOLDS, ""));
        double[] exact = percent(CLOSINGS, HOLDS, "");
        double[] rough = percent(CLOSINGS, HOLDS, "sensitivities=differences");
        Signal shortfall = Signal.generate(exact.length, k -> 100 * (1 - rough[k] / exact[k]));
        sheet.add(
                "How far its ±10 % differences understate d_MSE, least and most, in %",
                Published.NOT_STATED, shortfall.min(), shortfall.max());
    }
}
