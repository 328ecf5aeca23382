package org.lungbench.spice.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;
import static org.lungbench.testing.Expect.assertWithin;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.simulation.Lung;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Simulations;

class NetlistTest {
    @TempDir
    Path folder = Path.of("");

    private Recording run(String cards, String... settings) throws IOException, LungbenchException {
        return Simulations.run(
                Files.writeString(folder.resolve("a.cir"), "title\n" + cards.replace(" / ", "\n") + "\n"),
                "",
                settings);
    }

    @Test
    void theTreeMatchesItsExactSolution() throws LungbenchException, IOException {
        Recording run = Simulations.run(Checkout.sample("tree.cir"), "");
        for (String probe : List.of("v(mouth)", "i(Vflow)", "v(alv)")) {
            Simulations.assertMatches(
                    Signal.of(Checkout.column(Checkout.sample("tree-exact.csv"), probe)),
                    Simulations.channel(run, probe),
                    3e-5);
        }
        assertEquals("exact", run.provenance().reading().get("solvers"));
    }

    @Test
    void initialValuesSuffixesParametersAndContinuation() throws IOException, LungbenchException {
        String cards = ".PARAM Rtot=2*half half = 0.5kOhm / * a comment / R1 A gnd ; another / + {rtot} / c1 a 0"
                + " 100uF IC=5 / .tran 1m 0.2 UIC / .print tran V(a) i(R1) / .end / junk";
        assertWithin(5 / Math.E, Simulations.channel(run(cards), "V(a)").get(100), 1e-12);
        assertWithin(
                5 * Math.exp(-2) / 500,
                Simulations.channel(run(cards, "half=250"), "i(R1)").get(100),
                1e-12);
        assertContains(run(cards.replace(" UIC", "")).warnings(), "IC= has no effect");
    }

    @Test
    void aJumpSharesItsVolumeAroundALoopOfCompliances() throws IOException, LungbenchException {
        assertEquals(
                2.5,
                Simulations.channel(
                                run("V1 a 0 PWL(0 0 0.5 0 0.5 10) / C1 a b 1m / C2 b 0 3m / .tran 0.1"
                                        + " 1 / .print tran v(b)"),
                                "v(b)")
                        .get(6),
                1e-12);
    }

    @Test
    void aChainOfInertancesFollowsItsFlowSource() throws IOException, LungbenchException {
        assertEquals(
                3 * 2 + 5 * 1.0,
                Simulations.channel(
                                run("I1 0 a PWL(0 0 1 2) / L1 a b 1 / L2 b c 2 / R1 c 0 5 / .tran 0.1"
                                        + " 1 / .print tran v(a)"),
                                "v(a)")
                        .get(5),
                1e-12);
    }

    @Test
    void aSwitchThatTheCircuitItselfTurnsLandsOnItsThresholds() throws IOException, LungbenchException {
        Signal sawtooth = Simulations.channel(
                run("I1 0 a 1 / C1 a 0 1 IC=0 / S1 a 0 a 0 m / .model m SW(RON=0.1m ROFF=1T VT=0.6"
                        + " VH=0.37) / .tran 0.1 2 UIC / .print tran v(a)"),
                "v(a)");
        assertEquals(0.23 + 2 - 0.97 - 0.74 - 2e-4 * Math.log(0.9699 / 0.2299), sawtooth.get(20), 5e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "D1 a 0 diode|line 4: unknown element D1",
                "B1 a 0 V=2*v(a)|line 4: unknown element B1",
                ".ac dec 10 1 100|line 4: .ac is not supported",
                ".include x.lib|line 4: .include",
                ".control|line 4: .control",
                "R2 a 0|line 4: missing value",
                "R2 a 0 -5|line 4: element R2: negative value",
                "R2 a 0 1k5|line 4: '1k5' is not a number",
                "R2 a 0 5 tc=1|line 4: R2 takes one value",
                "R2 a 0 1,5|line 4: R2 takes one value",
                "R2 a 0 {x}|line 4: element R2: there is no parameter 'x'",
                "R2 a 0 {1+|line 4: its brackets",
                "r1 a 0 5|line 4: another element",
                "R2 a b 5|line 4: element R2: floating node",
                "R2 b c 5 / C2 b c 1|floating node: no path",
                "V2 a 0 2|loop of sources",
                "V2 b 0 AC 1|line 4: a source may be",
                "V2 b 0 PWL(1 0 0 1)|line 4: element V2: the times of PWL",
                "X1 a 0 none|line 4: there is no .subckt",
                ".subckt s p / X1 p s / .ends / X1 a s|contain themselves",
                ".subckt s p|line 4: .subckt has no .ends",
                "S1 a 0 a 0 m|line 4: a switch takes",
                ".model m D|line 4: only .model",
                ".print tran v(zz)|unknown node 'zz'",
                "I1 0 b 1 / C1 b 0 1|never comes to rest",
                ".options rseries=1|line 4: the option rseries is not supported",
                ".ic v(nowhere)=1|.ic names the node nowhere"
            })
    void anythingElseIsRefusedWithItsLine(String card, String message) {
        assertContains(
                assertThrows(
                                LungbenchException.class,
                                () -> run("V1 a 0 1 / R1 a 0 1 / " + card + " / .tran 1m 10m / .print tran v(a)"))
                        .getMessage(),
                message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "ISO-8859-1", "UTF-8"})
    void anyEncodingAndLineEnding(String encoding) throws IOException, LungbenchException {
        Path file = Files.write(
                folder.resolve("A.CIR"),
                "* é\r\nI1 0 a 3µ\rR1 a 0 1MEG\r\n.tran 1 2\n.print tran v(a)".getBytes(Charset.forName(encoding)));
        assertEquals(3, Simulations.run(file, "").channels().get(0).signal().get(1), 1e-12);
    }

    @Test
    void mutilatedNetlistsNeverBreakTheReader() throws IOException {
        Random random = new Random(3);
        String seed = Files.readString(NgspiceTest.writeEverything(folder));
        for (int round = 0; round < 500; round++) {
            StringBuilder text = new StringBuilder(seed);
            for (int change = 1 + random.nextInt(3); change > 0; change--) {
                text.setCharAt(random.nextInt(text.length()), " \n+(){}=.,0-'x".charAt(random.nextInt(14)));
            }
            try {
                assertFalse(Lung.open(
                                Files.writeString(folder.resolve("b.cir"), text).toString())
                        .circuit()
                        .getElement()
                        .isEmpty());
            } catch (LungbenchException e) {
                assertTrue(
                        e instanceof InputException && !e.getMessage().contains("failed with"),
                        "round " + round + ": " + e.getMessage());
            }
        }
    }
}
