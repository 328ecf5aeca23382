package org.lungbench.devices.internal.serial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lungbench.testing.Expect.assertContains;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.station.Block;
import org.lungbench.station.Connection;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Fuzz;

class FramesTest {
    private static final String HELLO =
            "lungbench=1\nid=B7\nrate=500\nvalve=1\nchannel=pressure:cmH2O:100\nchannel=flow:L/min\n";

    /** Says what it was given, and then ends. */
    private static final class Script implements Wire {
        private final ByteArrayInputStream in;
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();

        Script(byte[] bytes) {
            in = new ByteArrayInputStream(bytes);
        }

        @Override
        public byte[] read() throws IOException {
            if (in.available() == 0) {
                throw new EOFException();
            }
            return in.readNBytes(13);
        }

        @Override
        public void write(byte[] bytes) {
            out.writeBytes(bytes);
        }

        @Override
        public void close() {
            out.write(0);
        }
    }

    private static byte[] data(int sequence, int first, float pressure, float flow) {
        return new Frame(
                        Frame.DATA,
                        sequence,
                        Frame.buffer(13)
                                .putInt(first)
                                .put((byte) 0)
                                .putFloat(pressure)
                                .putFloat(flow)
                                .array())
                .encode();
    }

    private static byte[] stream(byte[]... frames) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new Frame(Frame.HELLO, 255, HELLO.getBytes(UTF_8)).encode());
        Stream.of(frames).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static List<Block> blocks(Connection connection) throws IOException, LungbenchException {
        List<Block> blocks = new ArrayList<>();
        try {
            while (true) {
                connection.read().ifPresent(blocks::add);
            }
        } catch (EOFException e) {
            return blocks;
        }
    }

    @Test
    void theCloseCommandHasTheDocumentedBytes() throws IOException {
        String bytes = HexFormat.ofDelimiter(" ")
                .withUpperCase()
                .formatHex(new Frame(Frame.CLOSE, 7, new byte[] {100, 0}).encode());
        assertContains(Files.readString(Checkout.root().resolve("docs/serial-protocol.md")), bytes);
    }

    @Test
    void aDamagedFrameCostsItselfAloneAndTheCountGoesRound() throws Exception {
        byte[] damaged = data(1, -1, 2, 0);
        damaged[12] ^= 1;
        try (Connection connection =
                new FramedConnection(new Script(stream(data(0, -2, 1, 60), damaged, data(2, 0, 3, 0))), true)) {
            List<Block> blocks = blocks(connection);
            assertEquals(2, blocks.get(1).first() - blocks.get(0).first());
            assertEquals(98.0665, blocks.get(0).channels().get(0).get(0), 1e-9);
            assertEquals(-1, blocks.get(0).channels().get(1).get(0), 1e-12);
            assertEquals("1 frame lost, 1 bad checksum", connection.health());
        }
    }

    @Test
    void aBoardThatRestartsIsALostLink() throws Exception {
        try (Connection connection =
                new FramedConnection(new Script(stream(data(0, 500, 0, 0), data(1, 0, 0, 0))), false)) {
            assertContains(
                    assertThrows(IOException.class, () -> blocks(connection)).getMessage(), "restarted");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "lungbench=1, lungbench=2, version 2",
        "flow:L/min, flow, needs a unit of flow",
        "rate=500, rate=0, a rate of 1 Hz"
    })
    void aWrongGreetingIsExplained(String good, String bad, String cause) {
        assertContains(
                assertThrows(
                                LungbenchException.class,
                                () -> Hello.parse(HELLO.replace(good, bad).getBytes(UTF_8)))
                        .getMessage(),
                cause);
    }

    private static Connection plain(String columns, byte[] text) throws UsageException {
        return new PlainConnection(new Script(text), PlainConnection.Columns.parse(columns, "port", 100, false));
    }

    @Test
    void printedColumnsInTheUsualStylesAndALineOfNoiseIsADroppedSample() throws Exception {
        try (Connection connection = plain(
                "pressure:hPa,flow:mL/s", "5,1\n1,2\r\n# note\n1.5\t-2e1\np: 2 q: 7\n1,2,3\n4 ; 5\n".getBytes(UTF_8))) {
            List<Block> blocks = blocks(connection);
            assertEquals(
                    List.of(0L, 1L, 2L, 4L), blocks.stream().map(Block::first).toList());
            assertEquals(
                    List.of(100.0, 150.0, 200.0, 400.0),
                    blocks.stream().map(block -> block.channels().get(0).get(0)).toList());
            assertContains(connection.health(), "1 unreadable line", "1,2,3");
        }
    }

    @Test
    void aValueThatABoardCannotGiveCostsOnlyItsChannel() throws Exception {
        try (Connection connection = plain("pressure:hPa,flow:mL/s", "5,1\n1,nan\n2,ovf\n".getBytes(UTF_8))) {
            assertEquals(
                    List.of(100.0, Double.NaN, 200.0, Double.NaN),
                    blocks(connection).stream()
                            .flatMap(block -> block.channels().stream())
                            .map(signal -> signal.get(0))
                            .toList());
        }
    }

    @Test
    void damageNeverCrashesADecoderNorPassesAWrongValue() {
        Fuzz.survives(
                stream(IntStream.range(0, 60).mapToObj(k -> data(k, k, k, 0)).toArray(byte[][]::new)), 3000, bytes -> {
                    try (Connection connection = new FramedConnection(new Script(bytes), false)) {
                        blocks(connection)
                                .forEach(block -> assertEquals(
                                        98.0665 * block.first(),
                                        block.channels().get(0).get(0),
                                        1e-6));
                    }
                });
        Fuzz.survives(HELLO.getBytes(UTF_8), 3000, Hello::parse);
        Fuzz.survives("1,2.5,3\n".repeat(30).getBytes(UTF_8), 2000, bytes -> {
            try (Connection connection = plain("count,pressure:Pa,flow:L/s", bytes)) {
                blocks(connection);
            }
        });
    }
}
