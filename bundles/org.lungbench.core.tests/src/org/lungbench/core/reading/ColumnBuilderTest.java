package org.lungbench.core.reading;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.recording.Signal;

class ColumnBuilderTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 600_000, 10_000_000})
    void theValuesAreTheSameHoweverManyStayInMemory(long bytesKept) {
        double[] values = new Random(1).doubles(200_001).toArray();
        ColumnBuilder builder = new ColumnBuilder(bytesKept);
        Arrays.stream(values).forEach(builder::add);
        Signal signal = builder.build();
        assertArrayEquals(values, signal.toArray());
        new Random(2).ints(200, 0, values.length).forEach(i -> assertEquals(values[i], signal.get(i)));
    }
}
