package org.lungbench.kits.internal.bench;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

/** Runs every method on every sample and simulated subject, as they are and disturbed. Most are of the wrong kind. */
class PossibleValuesTest {
    /** Numbers of either sign and any size. Every other must declare a bound. */
    private static final String UNBOUNDED = "time|limited_from|.*reactance.*|x\\d|delta_x5|r5_r\\d+|elastance"
            + "|box_to_alveolar|.*_delay|inspiratory_work|mechanical_power";

    private static final List<Recording> RECORDINGS = new ArrayList<>();

    @BeforeAll
    static void record() throws IOException, LungbenchException {
        try (Stream<Path> files = Files.list(Checkout.sample(""))) {
            for (Path file : files.filter(each -> each.toString().matches(".*(?<!generations|design)\\.csv"))
                    .sorted()
                    .toList()) {
                RECORDINGS.add(Analyses.open(file));
            }
        }
        for (BenchSubject subject : BenchSubject.values()) {
            RECORDINGS.add(subject.record(1));
        }
        // Each is disturbed in two ways, and every way is used. Then its flow is read in the wrong unit.
        Disturbance[] ways = Disturbance.values();
        int seed = 0;
        for (Recording clean : List.copyOf(RECORDINGS)) {
            for (int k = 0; k < 2 && clean.find(Role.FLOW).isPresent(); k++) {
                seed++;
                RECORDINGS.add(ways[1 + seed % (ways.length - 1)]
                        .apply(clean, seed, false)
                        .recording());
            }
            RECORDINGS.add(Disturbed.changed(clean, Role.FLOW, flow -> flow.map(each -> 1000 * each)));
        }
    }

    static List<String> methods() {
        return Analysis.POINT.ids();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void noValueLiesOutsideItsRange(String id) throws LungbenchException {
        Method method = Method.of(id, id.equals("eit") ? Map.of("model", "dubois") : Map.of());
        int answered = 0;
        for (Recording recording : RECORDINGS) {
            Result result = method.apply(recording, Progress.NONE);
            String place = "recording " + RECORDINGS.indexOf(recording) + ": ";
            assertFalse(Analyses.failure(result).contains("failed with"), () -> place + Analyses.failure(result));
            answered += result.failure().isEmpty() ? 1 : 0;
            for (Row row : Stream.concat(Stream.of(result.summary()), result.rows().stream())
                    .toList()) {
                row.fields().stream()
                        .filter(field -> row.value(field.name()).orElse("") instanceof Double)
                        .forEach(field -> check(field, row.number(field.name()), place));
            }
        }
        assertTrue(answered > 0);
    }

    private static void check(Field field, double value, String place) {
        Range range = field.range();
        assertFalse(range.excludes(value), () -> place + field.name() + " is " + value);
        assertTrue(
                field.name().matches(UNBOUNDED) || Double.isFinite(range.min()) || Double.isFinite(range.max()),
                () -> field.name() + " declares no range");
    }
}
