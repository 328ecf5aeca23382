package org.lungbench.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Simulations;

/** The integrated sensitivities against central differences of whole runs. */
class SensitivityTest {
    @ParameterizedTest
    @CsvSource({
        "dubois, interruption, start=0.0703, Cm Raw Law Cg Rt Lt Ct P0 Rsensor start closing hold",
        "dubois, interruption, pressure_filter=60 pressure_delay=2.5ms, Raw pressure_filter pressure_delay",
        "dubois, interruption, valve=ideal start=0.0703, start hold",
        "one-compartment, ventilation, K2=900 breaths=1, R C K2 peep",
        "tree, breathing, breaths=1 period=2 valve=ideal after=0.2003, airway_factor wall_factor effort",
        "flow-limited, interruption, tolerance=1e-9, Rs Vs P0",
        "test-lung, ovw, resistors=parabolic periods=1 settling=0 rate=100, R1 C2"
    })
    void theyMatchDifferences(String model, String protocol, String settings, String names) throws LungbenchException {
        Simulation simulation = Simulations.of(model, protocol, ("tolerance=1e-9 " + settings).split(" "));
        List<String> parameters = List.of(names.split(" "));
        List<Direction> directions = parameters.stream()
                .map(name -> Direction.of(name, simulation.number(name)))
                .toList();
        Traces dense = simulation.trace(directions, Progress.NONE);
        Traces sparse = simulation.with(Map.of("equations", "sparse")).trace(directions, Progress.NONE);
        for (int k = 0; k < parameters.size(); k++) {
            String name = parameters.get(k);
            double step = 1e-4 * simulation.number(name);
            Signal above = simulation
                    .with(name, simulation.number(name) + step)
                    .run(Progress.NONE)
                    .pressure();
            Signal below = simulation
                    .with(name, simulation.number(name) - step)
                    .run(Progress.NONE)
                    .pressure();
            Signal expected = Signal.generate(above.size(), i -> (above.get(i) - below.get(i)) / 2e-4);
            for (Traces traces : List.of(dense, sparse)) {
                assertArrayEquals(
                        expected.toArray(),
                        traces.pressure().get(k + 1).toArray(),
                        2e-3 * Math.max(expected.max(), -expected.min()),
                        name);
            }
        }
    }

    @Test
    void soDoThoseOfImpedance() throws LungbenchException {
        Lung lung = Lung.open("one-compartment");
        List<List<Impedance>> layers =
                lung.impedance(new double[] {2}, List.of(Direction.of("R", 1), Direction.of("C", 1e-3)));
        Simulations.assertMatches(new Impedance(1, 0), layers.get(1).get(0), 1e-5);
        Simulations.assertMatches(
                new Impedance(0, 1 / (4 * Math.PI * 1e-3)), layers.get(2).get(0), 1e-5);
    }
}
