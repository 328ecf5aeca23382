package org.lungbench.interrupter.internal.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.interrupter.internal.Findings;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Simulations;

class HighSpeedTest {

    private static Simulation breathing(String model, String settings) throws LungbenchException {
        return Simulations.of(
                model,
                "breathing",
                ("breaths=4 period=2 inspiration=0.8 effort=500 pressure_noise=0.5 flow_noise=0.002 " + settings)
                        .split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "tree, rate=10000, 700",
        "tree, rate=8000 cheeks=true narrowing=0.3 closures=1, 200",
        "tree, rate=4000 cheeks=true pressure_filter=900 flow_filter=900, 500",
        "tree, rate=1000 cheeks=true pressure_filter=200 flow_filter=200, 100",
        "tree, rate=10000 valve=ideal hold=15ms closures=5 interval=31ms, 30",
        "dubois, rate=5000 after=-0.5, 300",
        "branching, rate=5000 depth=4 reynolds_factor=0 breaths=2, 100"
    })
    void shortClosuresGiveTheModelsOwnImpedance(String model, String settings, double reached)
            throws LungbenchException {
        Simulation simulation = breathing(model, (settings.contains("valve=") ? "" : "valve=frey-1997 ") + settings);
        Result result = Analyses.run("spectrum", simulation.run(Progress.NONE));
        List<Row> rows = result.rows().stream()
                .filter(row -> row.value("resistance").isPresent())
                .toList();
        List<Impedance> truth = simulation
                .lung()
                .impedance(rows.stream()
                        .mapToDouble(row -> row.number("frequency"))
                        .toArray());
        Signal errors = Signal.generate(
                rows.size(),
                k -> Math.hypot(
                                rows.get(k).number("resistance") - truth.get(k).resistance(),
                                rows.get(k).number("reactance") - truth.get(k).reactance())
                        / Math.hypot(truth.get(k).resistance(), truth.get(k).reactance()));
        assertEquals(simulation.occluded().size(), result.summary().number("short_closures"));
        assertTrue(
                result.summary().number("impedance_to") >= reached,
                result.summary().toString());
        for (int k = 0; k < rows.size(); k++) {
            assertTrue(
                    errors.get(k) < 0.005 + 3 * rows.get(k).number("error"),
                    rows.get(k).toString());
        }
        assertTrue(errors.median() < (result.warnings().toString().contains("error is typically") ? 0.08 : 0.02));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "knudson-1974",
                "clarke-1982",
                "bates-1989",
                "liistro-1989",
                "smith-1992",
                "freezer-1993",
                "carter-1994"
            })
    void eachClosureOfARepeatingDeviceIsFound(String valve) throws LungbenchException {
        Simulation simulation = breathing("tree", "cheeks=true effort=900 breaths=2 period=3 valve=" + valve);
        assertEquals(6, simulation.occluded().size());
        Row summary = Analyses.run("spectrum", simulation.run(Progress.NONE)).summary();
        assertEquals(
                6,
                summary.value("short_closures").isPresent()
                        ? summary.number("short_closures")
                        : summary.number("accepted") + summary.number("rejected"));
    }

    @Test
    void rintSaysWhatShortClosuresAreGoodFor() throws LungbenchException {
        Result result =
                Analyses.run("rint", breathing("tree", "valve=frey-1997").run(Progress.NONE));
        assertContains(Analyses.failure(result), "20 closures");
        assertEquals(
                List.of("method=spectrum"),
                Findings.remedies(result.failure().orElseThrow().finding()));
    }

    @Test
    void theNextClosureIsNotTakenForADelay() throws LungbenchException {
        Result result = Analyses.run(
                "rint",
                Simulations.run("dubois", "breathing", "valve=smith-1992", "rate=5000", "breaths=3", "effort=900"));
        assertEquals(List.of(), result.warnings());
        assertContains(Analyses.failure(result), "too short: 9");
        assertEquals(
                List.of("method=spectrum"),
                Findings.remedies(result.failure().orElseThrow().finding()));
    }

    @Test
    void theErrorsAreSaidToLeaveOutUnlikeSensors() throws LungbenchException {
        Simulation lateFlow = breathing("dubois", "valve=frey-1997 rate=10000 flow_delay=0.3ms");
        assertContains(Analyses.run("spectrum", lateFlow.run(Progress.NONE)).warnings(), "same delay and filter");
    }

    @Test
    void closuresMayNotOverlap() {
        assertContains(
                assertThrows(
                                UsageException.class,
                                () -> breathing("dubois", "closures=2 interval=50ms")
                                        .run(Progress.NONE))
                        .getMessage(),
                "interval must be longer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "valve=frey-1995 rate=4000",
                "rate=10000 hold=0.25",
                "valve=shutter pressure_filter=300 flow_filter=300"
            })
    void aLungThatRingsForTheWholeOfAnOrdinaryOcclusionGivesItsImpedanceToo(String settings) throws LungbenchException {
        Simulation simulation = breathing("tree", settings);
        List<Row> rows = Analyses.run("spectrum", simulation.run(Progress.NONE)).rows().stream()
                .filter(row -> row.value("resistance").isPresent())
                .toList();
        assertTrue(rows.size() > 50, rows.size() + " rows");
        for (Row row : rows) {
            Simulations.assertMatches(
                    simulation.lung().impedance(row.number("frequency")).get(0),
                    new Impedance(row.number("resistance"), row.number("reactance")),
                    row.number("frequency") < 100 ? 0.08 : 0.2);
        }
    }

    @Test
    void aLatePressureIsNoticedByTheNegativeResistance() throws LungbenchException {
        Result result = Analyses.run(
                "spectrum",
                breathing("tree", "valve=frey-1997 rate=10000 pressure_delay=0.5ms")
                        .run(Progress.NONE));
        assertContains(result.warnings(), "delay between the channels");
        assertTrue(result.rows().stream().noneMatch(row -> row.number("resistance") < 0));
    }
}
