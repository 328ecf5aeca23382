package org.lungbench.mechanics.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.testing.Analyses;
import org.lungbench.testing.Checkout;

class HoldTest {
    private static final double CM_H2O = 98.0665;

    @Test
    void separatesTheFastDropFromTheSlow() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.viscoResistance = 400;
        lung.pause = 3;
        Row summary = Analyses.run("hold", lung.record(4)).summary();
        assertEquals(4, summary.number("accepted"));
        assertWithin(800 * Ventilation.FLOW, summary.number("fast_drop"), 0.04);
        assertWithin(400 * Ventilation.FLOW * (1 - Math.exp(-1 / 0.4)), summary.number("slow_drop"), 0.08);
        assertWithin(800, summary.number("resistance"), 0.04);
        assertWithin(4e-4, summary.number("compliance"), 0.02);
    }

    @Test
    void testLung() throws LungbenchException {
        Row summary = Analyses.run("hold", Analyses.open(Checkout.sample("test-lung-hold.csv")))
                .summary();
        assertEquals(3, summary.number("accepted"));
        assertWithin(0.001, summary.number("compliance"), 0.01);
        assertWithin(300, summary.number("peep"), 0.01);
        assertWithin(1420, summary.number("resistance"), 0.02);
    }

    @Test
    void aLeakLeavesNoPlateau() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.leak = 1.2e-4;
        Result result = Analyses.run("hold", lung.record(3));
        assertContains(Analyses.failure(result), "rejected");
        assertContains(result.rows().get(0).text("reason"), "leak");
    }

    @Test
    void withoutAPauseItSaysWhatItLookedFor() throws LungbenchException {
        Ventilation lung = new Ventilation();
        lung.pause = 0;
        assertContains(Analyses.failure(Analyses.run("hold", lung.record(3))), "no hold was found");
        assertContains(
                Analyses.failure(Analyses.run("hold", Analyses.open(Checkout.sample("rint-session.csv")))),
                "no hold was found");
    }

    @Test
    void servoUPlateauIsTheVentilatorsOwn() throws LungbenchException {
        Result result = Analyses.run("hold", Analyses.open(Checkout.real("servo-u/1769620119673.txt")));
        List<Row> steady =
                result.rows().stream().filter(row -> row.number("time") > 7).toList();
        assertEquals(6, steady.size());
        for (Row row : steady) {
            assertEquals(32, row.number("plateau") / CM_H2O, 1);
            assertEquals(7.65, row.number("peep") / CM_H2O, 0.3);
        }
        assertEquals(32, result.summary().number("plateau") / CM_H2O, 1);
        assertTrue(Double.isNaN(result.summary().number("resistance")));
    }

    @Test
    void pb840HasFiveHolds() throws LungbenchException {
        Result result = Analyses.run("hold", Analyses.open(Checkout.real("pb840/holds.csv")));
        assertArrayEquals(
                new double[] {13.04, 25.64, 44.20, 74.78, 81.34},
                result.rows().stream().mapToDouble(row -> row.number("time")).toArray(),
                0.05);
        result.rows().forEach(row -> assertEquals(21.1, row.number("plateau") / CM_H2O, 0.2));
    }
}
