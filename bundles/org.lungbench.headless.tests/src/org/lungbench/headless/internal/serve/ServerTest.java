package org.lungbench.headless.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lungbench.testing.Expect.assertContains;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lungbench.testing.Checkout;

/** The protocol of {@code lungbench serve}, spoken through pipes. */
@Timeout(60)
class ServerTest {
    private static final String SESSION = "'" + Checkout.sample("rint-session.csv") + "'";
    private static final String ENDLESS = "['design', 'dubois', '--set', 'repeats=10000']";
    private static final int LONGEST_LINE = 10_000;

    private final Pipe in = Pipe.open();
    private final Pipe out = Pipe.open();
    private final AtomicBoolean pluginsChanged = new AtomicBoolean();
    private final OutputStream requests;
    private final BufferedReader answers;
    private final Server server;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    ServerTest() throws IOException {
        requests = Channels.newOutputStream(in.sink());
        answers = new BufferedReader(Channels.newReader(out.source(), UTF_8));
        server = new Server(
                new RequestLines(Channels.newInputStream(in.source()), LONGEST_LINE),
                Channels.newOutputStream(out.sink()),
                pluginsChanged::get);
        new Thread(() -> {
                    try {
                        server.run();
                        ended.complete(true);
                    } catch (InterruptedException e) {
                        ended.completeExceptionally(e);
                    }
                })
                .start();
        assertContains(line(), "'protocol':1");
    }

    @AfterEach
    void endsWithItsInput() throws Exception {
        requests.close();
        assertTrue(ended.get(30, TimeUnit.SECONDS));
        answers.close();
    }

    /** Single quotes stand for double ones in both directions. */
    private void send(String line) throws IOException {
        requests.write((line.replace('\'', '"') + "\n").getBytes(UTF_8));
    }

    private String line() throws IOException {
        return String.valueOf(answers.readLine()).replace('"', '\'');
    }

    private String await(String key) throws IOException {
        String line = line();
        while (!line.matches("\\{'id':[^,]*,'" + key + "'.*")) {
            line = line();
        }
        return line;
    }

    private String ask(String request) throws IOException {
        send(request);
        return await("status");
    }

    @Test
    void anAnswerHoldsWhatJsonPrintsAndTheFiguresThatWereAskedFor() throws IOException {
        String plain = ask("{'id': 'a', 'arguments': ['analyze', " + SESSION + ", 'absent.csv']}");
        assertContains(
                plain, "{'id':'a','status':1", "'rint':243.6", "'figures':[]", "'kind':'input'", "absent.csv: no such");
        String request = "{'id': 2, 'arguments': ['analyze', " + SESSION + "], 'figures': '%s'}";
        assertEquals(1, ask(request.formatted("main")).split("<svg").length - 1);
        assertEquals(11, ask(request.formatted("all")).split("<svg").length - 1);
        assertContains(ask("{'id': 3, 'arguments': ['analyze', '--help']}"), "'status':0", "--invert-flow");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "not json|one JSON object",
                "[1]|not an object",
                "{'id': 1} {}|follows the object",
                "{'id': 1, 'arguments': ['a'|one JSON object",
                "{'id': 1, 'id': 2}|Duplicate",
                "{'id': 1}|needs 'arguments'",
                "{'id': 1, 'arguments': [null]}|needs 'arguments'",
                "{'id': 1, 'arguments': [], 'figure': 1}|unknown key",
                "{'id': 1, 'arguments': [], 'figures': 1}|none, main, all",
                "{'id': 1, 'arguments': []}|name a command",
                "{'id': 1, 'arguments': ['frobnicate']}|unknown command",
                "{'id': 1, 'arguments': ['--debug', 'serve']}|cannot run another"
            })
    void aWrongRequestIsAnsweredAndTheNextOneWorks(String request, String cause) throws IOException {
        assertContains(ask(request), "'status':2", "'kind':'usage'", cause);
        assertContains(ask("\n{'id': 2, 'arguments': ['--version']}\r"), "'status':0", "Lungbench");
    }

    @Test
    void aLineOverTheLimitIsSkipped() throws IOException {
        assertContains(ask("{'id': 1, 'arguments': ['" + "x".repeat(20 * LONGEST_LINE) + "']}"), "the limit is 10000");
        assertContains(ask("{'id': 2, 'arguments': ['--version']}"), "'status':0");
    }

    @Test
    void aRunningAndAWaitingRequestAreCancelled() throws IOException {
        send("{'id': 1, 'arguments': " + ENDLESS + "}");
        send("{'id': 2, 'arguments': " + ENDLESS + "}");
        send("{'id': 3, 'arguments': ['--version']}");
        await("progress");
        send("{'cancel': 2}");
        send("{'cancel': 99}");
        assertContains(ask("{'cancel': 1}"), "'id':1", "'kind':'cancelled'");
        assertContains(await("status"), "'id':2", "'kind':'cancelled'");
        assertContains(await("status"), "'id':3,'status':0");
    }

    @Test
    void whenNobodyReadsTheAnswersItStopsItsWork() throws Exception {
        send("{'id': 1, 'arguments': " + ENDLESS + "}");
        await("progress");
        answers.close();
        assertTrue(ended.get(20, TimeUnit.SECONDS));
    }

    @Test
    void arraysAreReadLikeAFileAndComeBackInBaseUnits() throws IOException {
        String answer = ask("{'id': 1, 'signals': true, 'arguments': ['inspect', {'rate': 100, 'start': 2, 'columns': ["
                + "{'name': 'Paw (kPa)', 'values': [1, 2, 4]}, {'name': 'flow', 'values': [0.5, null, 1.5]}]}]}");
        ByteBuffer pressure = ByteBuffer.allocate(3 * Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(1000)
                .putDouble(2000)
                .putDouble(4000);
        assertContains(
                answer,
                "'input':'arrays'",
                "'rate':100.0,'start':2.0",
                "'measures':'pressure','values':'" + Base64.getEncoder().encodeToString(pressure.array()),
                "base units: flow in L/s");
        assertFalse(answer.contains("lungbench-"), answer);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{}|from 1 to 1024 arrays",
                "{'rate': 0, 'columns': [{'name': 'flow', 'values': [1, 2]}]}|above 0",
                "{'rate': '1', 'columns': []}|'rate' takes numbers",
                "{'columns': [{'name': 'a', 'values': [1]}, {'name': 'b', 'values': []}]}|a has 1",
                "{'columns': [{'name': 'flow', 'values': 'AAAA'}]}|8 bytes each",
                "{'columns': [{'name': 'flow', 'values': [[1]]}]}|'values' takes numbers",
                "{'columns': [{'name': 'flow', 'units': 'L/s'}]}|unknown key 'units'",
                "{'columns': [{'name': 'flow', 'values': [1, 2]}]}|--rate"
            })
    void faultyArraysAreRefusedWithTheirCause(String signals, String cause) throws IOException {
        assertContains(
                ask("{'id': 1, 'arguments': ['inspect', " + signals + "]}"), "'kind':'input'", "'arrays: ", cause);
    }

    @Test
    void itDoesNotWorkWithPluginsThatHaveBeenReplaced() throws IOException {
        pluginsChanged.set(true);
        assertContains(ask("{'id': 1, 'arguments': ['analyze', " + SESSION + "]}"), "'kind':'restart'");
    }
}
