package org.lungbench.tables.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The expected values are those of SciPy 1.10. */
class StatisticsTest {
    private static final Sample A = new Sample(new double[] {0.51, 0.62, 0.48, 0.71, 0.66, 0.59, 0.80});
    private static final Sample B = new Sample(new double[] {0.44, 0.64, 0.39, 0.55, 0.61, 0.47, 0.67});
    private static final Sample C = new Sample(new double[] {0.93, 0.71, 1.25, 0.88});
    private static final double CLOSE = 1e-8;

    @Test
    void independentGroups() {
        assertWithin(0.111483502943581, A.sd(), CLOSE);
        assertWithin(10.90904985005239, new OneWay(List.of(A, B, C)).f(), CLOSE);
        assertWithin(0.001189115861809323, new OneWay(List.of(A, B, C)).p(), CLOSE);
        assertWithin(0.010918030471114398, new OneWay(List.of(A, C)).p(), CLOSE);
        assertWithin(0.05958951218881893, new OneWay(List.of(A, C)).welch(), CLOSE);
    }

    @Test
    void pairs() {
        Paired pairs = new Paired(A.values(), B.values());
        assertWithin(0.008969866951751023, pairs.differences().againstZero(), CLOSE);
        assertWithin(0.05519636215969459, pairs.differences().margin(), 1e-6);
        assertWithin(0.03125, pairs.differences().signedRank(), CLOSE);
        assertWithin(
                0.04839420715740645, new Sample(new double[] {1, 2, 2, -1, 3, 0, 4, 2, -2, 5}).signedRank(), CLOSE);
        assertWithin(0.852015239303669, pairs.pearson(), CLOSE);
        assertWithin(0.014916546513469773, pairs.significance(pairs.pearson()), CLOSE);
        assertWithin(0.8571428571428573, pairs.spearman(), CLOSE);
        assertWithin(0.01369732661532562, pairs.significance(pairs.spearman()), CLOSE);
        assertWithin(0.8212643678160919, pairs.slope(), CLOSE);
    }

    @Test
    void theExactSignedRankTestCountsEverySignPattern() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 50; round++) {
            int size = 2 + random.nextInt(9);
            int signs = random.nextInt(1 << size);
            IntUnaryOperator excess = pattern -> Math.abs(IntStream.range(0, size)
                    .map(k -> (pattern >> k & 1) == 0 ? k + 1 : -k - 1)
                    .sum());
            assertEquals(
                    (double) IntStream.range(0, 1 << size)
                                    .filter(other -> excess.applyAsInt(other) >= excess.applyAsInt(signs))
                                    .count()
                            / (1 << size),
                    new Sample(IntStream.range(0, size)
                                    .mapToDouble(k -> (signs >> k & 1) == 0 ? k + 1 : -k - 1)
                                    .toArray())
                            .signedRank(),
                    1e-12);
        }
    }

    @Test
    void holmKeepsTheOrderOfItsTests() {
        assertArrayEquals(
                new double[] {0.06, 0.03, Double.NaN, 0.06},
                OneWay.holm(new double[] {0.04, 0.01, Double.NaN, 0.03}),
                1e-12);
    }

    /** Shrout and Fleiss 1979, Table 2. */
    @Test
    void thePublishedIntraclassCorrelation() {
        assertEquals(
                0.17,
                new OneWay(Stream.of(new double[][] {
                                    {9, 2, 5, 8}, {6, 1, 3, 2}, {8, 4, 6, 8}, {7, 1, 2, 6}, {10, 5, 6, 9}, {6, 2, 4, 7}
                                })
                                .map(Sample::new)
                                .toList())
                        .icc(),
                0.005);
    }

    @Test
    void whatTheDataCannotSupportIsNotANumber() {
        Sample one = new Sample(new double[] {1});
        Sample flat = new Sample(new double[] {2, 2, 2});
        assertTrue(DoubleStream.of(
                        one.sd(),
                        one.margin(),
                        one.againstZero(),
                        flat.againstZero(),
                        new OneWay(List.of(one, one)).p(),
                        new OneWay(List.of(flat, flat)).welch(),
                        new Paired(flat.values(), flat.values()).pearson(),
                        Sample.of(DoubleStream.empty()).mean())
                .allMatch(Double::isNaN));
    }

    /** The expected values are those of SciPy's fisher_exact and binomtest, and of Cohen's formula by hand. */
    @Test
    void aTwoByTwoTable() {
        TwoByTwo table = new TwoByTwo(9, 3, 2, 19);
        assertEquals(0.0002459378, table.fisher(), 1e-9);
        assertEquals(9.0 / 11, table.sensitivity().value(), 1e-12);
        assertEquals(0.5230194, table.sensitivity().lower(), 1e-6);
        assertEquals(0.9525100, table.specificity().upper(), 1e-6);
        assertEquals(2.0 * (9 * 19 - 3 * 2) / (12 * 22 + 11 * 21), table.kappa().value(), 1e-12);
        assertEquals(Double.NaN, new TwoByTwo(0, 0, 0, 5).kappa().value());
        assertEquals(Double.NaN, new TwoByTwo(0, 1, 0, 5).sensitivity().value());
    }
}
