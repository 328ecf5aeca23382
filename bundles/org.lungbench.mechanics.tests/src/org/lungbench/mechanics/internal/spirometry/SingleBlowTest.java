package org.lungbench.mechanics.internal.spirometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.mechanics.internal.spirometry.Effort.RATE;
import static org.lungbench.mechanics.internal.spirometry.Effort.blow;
import static org.lungbench.mechanics.internal.spirometry.Effort.half;
import static org.lungbench.mechanics.internal.spirometry.Effort.quietBreaths;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;

/** Files as a spirometer writes them: one blow and the inspiration after it, with the traits of real ones. */
class SingleBlowTest {
    private static final Effort HEALTHY = Effort.healthy(4);

    private static DoubleStream during(double seconds, DoubleUnaryOperator flow) {
        return IntStream.range(0, (int) (seconds * RATE)).mapToDouble(i -> flow.applyAsDouble(i / RATE));
    }

    private static DoubleStream shaped(String shape) {
        return switch (shape) {
            // The flow creeps up to its peak, and the lung is half empty by then.
            case "flat top" ->
                during(7, t -> -Math.min(t / 0.08, t < 0.7 ? 0.95 + t / 14 : Math.exp((0.7 - t) / 0.35)) * 4);
            // A young lung empties along a line, and stays empty.
            case "abrupt end" -> during(6, t -> -Math.max(0, Math.min(t / 0.06, 1 - t / 1.6)) * 5);
            case "slow tail" -> during(9, t -> -Math.min(t / 0.06, 1) * (8 * Math.exp(-t / 0.5) + 0.04));
            // The heart and the straining chest move air both ways.
            default ->
                during(
                        8,
                        t -> -Math.min(t / 0.06, 1) * (8 * Math.exp(-t / 0.5) + 0.03)
                                + (t > 2 ? 0.22 * Math.sin(9 * t) : 0));
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat top", "abrupt end", "slow tail", "wobbling tail"})
    void aBlowIsFoundWhateverItsShapeItsSignAndTheInspirationAfterIt(String shape, @TempDir Path folder)
            throws Exception {
        double fvc = -Signal.of(shaped(shape).toArray()).integral(RATE).min();
        List<Supplier<DoubleStream>> inspirations = List.of(
                () -> half(fvc, 0.9),
                () -> during(4, t -> fvc / 0.9 * (Math.exp(-t) - Math.exp(-t / 0.1))),
                DoubleStream::empty);
        for (Supplier<DoubleStream> inspiration : inspirations) {
            for (int sign : new int[] {1, -1}) {
                double[] flow = Analyses.noisy(
                                Signal.of(DoubleStream.concat(shaped(shape), inspiration.get())
                                        .toArray()),
                                0.004,
                                3)
                        .toArray();
                Path file = Files.write(
                        folder.resolve("blow.csv"),
                        IntStream.range(-1, flow.length)
                                .mapToObj(i -> i < 0 ? "time [s],flow [L/s]" : i / RATE + "," + sign * flow[i])
                                .toList());
                Result result = Analyses.run("spirometry", Analyses.open(file));

                assertEquals(fvc, result.summary().number("fvc"), 0.01, result.rows()::toString);
                assertEquals(0, result.summary().number("flow_offset"));
                assertTrue(result.findings().stream()
                        .noneMatch(each -> each.cause() == Cause.SIGN && each.needsAttention()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.5, 3, 4.5})
    void theHeartsBeatInThePauseIsNoOffset(double phase) throws LungbenchException {
        Effort effort = Effort.obstructed(15.5);
        double[] flow = Stream.of(quietBreaths(), half(1.7, 1.5), half(0, 0.25), blow(effort), half(2.6, 1.5))
                .flatMapToDouble(part -> part)
                .toArray();
        Result result = Effort.run(IntStream.range(0, flow.length)
                .mapToDouble(i -> flow[i] + 0.03 * Math.sin(phase + 2 * Math.PI * 1.1 * i / RATE)));

        assertWithin(effort.expired(20), result.summary().number("fvc"), 0.01);
    }

    @Test
    void theInspirationAfterTheBlowIsMeasuredIfItIsMaximal() throws LungbenchException {
        Row summary = Effort.run(blow(HEALTHY), half(4, 1.5)).summary();

        assertWithin(4, summary.number("fivc"), 0.01);
        assertWithin(4 * Math.PI / 3, summary.number("peak_inspiratory_flow"), 0.01);
        assertWithin(4 * Math.PI / 3, summary.number("fif50"), 0.01);
        assertWithin(HEALTHY.expired(6.02), summary.number("fev6"), 0.005);
        assertEquals(
                Optional.empty(),
                Effort.run(blow(HEALTHY), half(1.5, 1.5)).summary().value("fivc"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 30})
    void blowsWithoutInspirationsBetweenThemAreNotAddedUp(double gap) throws LungbenchException {
        Result result = Effort.run(blow(HEALTHY), half(0, gap), blow(Effort.healthy(3.9)), half(0, gap), blow(HEALTHY));

        assertEquals(3, result.rows().size());
        assertEquals("A", result.summary().text("fvc_grade"));
        assertWithin(4, result.summary().number("fvc"), 0.01);
        assertTrue(result.rows().get(0).number("fet") <= 15);
    }

    @Test
    void aRoundedRippleInTheTailIsNoClipping() throws LungbenchException {
        double[] flows =
                Analyses.noisy(Signal.of(blow(HEALTHY).toArray()), 0.005, 1).toArray();
        Arrays.fill(flows, 1400, 1420, 0.033);
        Result result = Analyses.run(
                "spirometry", Recording.builder(RATE).flow(Signal.of(flows)).build());

        assertWithin(4, result.summary().number("fvc"), 0.01);
    }

    @Test
    void aLargerInspirationLeavesTheValuesUsable() throws LungbenchException {
        Row summary = Effort.run(blow(HEALTHY), half(4.4, 1.5)).summary();

        assertEquals(List.of("U", "U"), List.of(summary.text("fev1_grade"), summary.text("fvc_grade")));
        assertWithin(HEALTHY.expired(1.02), summary.number("fev1"), 0.005);
    }

    @Test
    void aFlowInTheWrongUnitGivesNoValue() throws LungbenchException {
        Result result = Effort.run(blow(HEALTHY).map(each -> 60 * each));

        assertContains(Analyses.failure(result), "impossible", "check the units");
        assertEquals(Optional.empty(), result.summary().value("fvc"));
    }
}
