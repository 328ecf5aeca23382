package org.lungbench.tables.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Table 2 of the flow-limitation paper, from its means and SDs. Its analysis of variance is of two groups at a
 * time.
 */
class PublishedLevelsTest {
    private static Sample eleven(double mean, double sd) {
        return Sample.of(IntStream.rangeClosed(-5, 5).mapToDouble(k -> mean + sd * k / Math.sqrt(11)));
    }

    @ParameterizedTest
    @CsvSource({
        "646, 155, 496, 116, 623, 216, <0.05 NS NS",
        "1747, 633, 934, 185, 1267, 420, <0.001 <0.05 <0.05",
        "954, 676, 203, 76, 211, 115, <0.005 <0.005 NS",
        "27.6, 18.3, 4.6, 2.3, 3.4, 2.0, <0.001 <0.0005 NS"
    })
    void everyLevelComesOut(
            double limited,
            double limitedSd,
            double obstructed,
            double obstructedSd,
            double control,
            double controlSd,
            String levels) {
        Sample first = eleven(limited, limitedSd);
        Sample second = eleven(obstructed, obstructedSd);
        Sample third = eleven(control, controlSd);
        assertEquals(
                levels,
                Stream.of(List.of(first, second), List.of(first, third), List.of(second, third))
                        .map(pair -> PaperTables.level(new OneWay(pair).p()))
                        .collect(Collectors.joining(" ")));
    }
}
