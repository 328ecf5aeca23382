package org.lungbench.station.commands.internal;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** {@code lungbench station status}, {@code mark} and {@code trigger}: an operator at another terminal. */
final class Operator {
    static final Option NAME = new Option("--name", "NAME", "The station's name. By default, that of its file.");
    /** The keys of requests and replies. */
    static final String MARK = "mark";

    static final String TIME = "time";
    static final String REFUSED = "refused";
    /** A station takes a request within this time, and replies within as long again. */
    static final Duration PATIENCE = Duration.ofSeconds(4);
    /** A status that is older than this shows that its station is paused or hangs. */
    private static final Duration STALE = Duration.ofSeconds(10);

    private static final long POLL_NANOS = 10_000_000;
    private static final Cause UNREACHED = Cause.of("no station");
    private static final String RUNNING = "running";

    /** A station as its folder shows it. */
    private record Seen(StationFolder folder, Map<String, String> entries, Row status, String state) {
        static Seen in(StationFolder folder) throws InputException {
            Map<String, String> entries = folder.status().read();
            try {
                boolean responds = Boolean.parseBoolean(entries.get("responsive"))
                        && Instant.parse(entries.getOrDefault("updated", Instant.EPOCH.toString()))
                                .isAfter(Instant.now().minus(STALE));
                String state = !folder.isAlive() ? "died" : responds ? RUNNING : "not responding";
                return new Seen(folder, entries, StationFolder.row(entries, "status"), state);
            } catch (DateTimeParseException | IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new InputException(folder.status().file(), "it is damaged; delete its folder");
            }
        }

        String name() {
            return status.text("name");
        }
    }

    private Operator() {}

    private static List<Seen> find(Invocation invocation) throws LungbenchException {
        List<Seen> all = new ArrayList<>();
        for (StationFolder folder : StationFolder.all()) {
            all.add(Seen.in(folder));
        }
        all.removeIf(each -> each.entries().isEmpty());
        all.sort(Comparator.comparing(Seen::name));
        if (all.isEmpty()) {
            throw new LungbenchException(
                    UNREACHED,
                    "no station is running from the user folder "
                            + StationFolder.root().getParent());
        }
        Optional<String> name = invocation.value(NAME.name());
        List<Seen> named = all.stream()
                .filter(each -> name.isEmpty()
                        || List.of(each.name(), each.status().text("process")).contains(name.get()))
                .toList();
        if (named.isEmpty()) {
            throw new LungbenchException(
                    UNREACHED, "no station has the name '" + name.orElseThrow() + "'; there is " + names(all));
        }
        return named;
    }

    private static String names(List<Seen> stations) {
        return stations.stream()
                .map(each -> each.name() + " (process " + each.status().text("process") + ")")
                .collect(Collectors.joining(", "));
    }

    static void status(Invocation invocation) throws LungbenchException {
        for (Seen seen : find(invocation)) {
            Result.Builder result = Result.builder();
            String updated = seen.entries().getOrDefault("updated", "");
            result.summary().text("state", seen.state()).all(seen.status()).text("updated", updated);
            for (int k = 0;
                    !StationFolder.row(seen.entries(), "alarm" + k).fields().isEmpty();
                    k++) {
                result.row(Row.builder().all(StationFolder.row(seen.entries(), "alarm" + k)));
            }
            if (!seen.state().equals(RUNNING)) {
                result.fail(
                        UNREACHED,
                        "the station " + seen.name() + (seen.folder().isAlive() ? " is not responding" : " has died")
                                + "; this was its state at " + updated);
            }
            invocation.report(result.build("station status", Provenance.of("", "")));
        }
    }

    static void mark(Invocation invocation) throws LungbenchException {
        ask(invocation, "station mark", Map.of(MARK, invocation.operands().get(0)));
    }

    static void trigger(Invocation invocation) throws LungbenchException {
        ask(invocation, "station trigger", Map.of("trigger", "true"));
    }

    private static void ask(Invocation invocation, String method, Map<String, String> request)
            throws LungbenchException {
        List<Seen> found = find(invocation);
        List<Seen> alive =
                found.stream().filter(each -> !each.state().equals("died")).toList();
        if (alive.size() != 1) {
            throw alive.isEmpty()
                    ? new LungbenchException(UNREACHED, "the station " + names(found) + " has died")
                    : new UsageException("several stations are running; give the name or the process of one with "
                            + NAME.name() + ": " + names(alive));
        }
        Map<String, String> reply = exchange(alive.get(0), request);
        if (reply.containsKey(REFUSED)) {
            throw new LungbenchException(Cause.of("refused"), reply.getOrDefault(REFUSED, ""));
        }
        Result.Builder result = Result.builder();
        result.summary()
                .text("name", alive.get(0).name())
                .number(TIME, Unit.TIME, Double.parseDouble(reply.getOrDefault(TIME, "NaN")));
        invocation.report(result.build(method, Provenance.of("", "")));
    }

    private static Map<String, String> exchange(Seen station, Map<String, String> request) throws LungbenchException {
        String id = UUID.randomUUID().toString();
        File sent = station.folder().request(id).file().toFile();
        File replied = station.folder().reply(id).file().toFile();
        station.folder().request(id).write(request);
        if (!await(() -> !sent.exists()) && sent.delete()) {
            throw new LungbenchException(
                    UNREACHED, "the station " + station.name() + " is not responding, so nothing was done");
        }
        await(replied::exists);
        Map<String, String> reply = station.folder().reply(id).read();
        replied.delete();
        if (reply.isEmpty()) {
            throw new LungbenchException(
                    UNREACHED, "the station " + station.name() + " did not reply; its log shows what it did");
        }
        return reply;
    }

    private static boolean await(BooleanSupplier condition) {
        long began = System.nanoTime();
        while (!condition.getAsBoolean() && System.nanoTime() - began < PATIENCE.toNanos()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return condition.getAsBoolean();
    }
}
