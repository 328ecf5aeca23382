package org.lungbench.station.internal;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;

/** Counts, logs, stores and passes on what goes wrong in a session. Any thread may call it. */
public final class Alarms {
    /** An alarm that repeats within this time, in s, is only counted and logged. */
    private static final double REPEAT = 60;

    /** A kind of alarm, and the channel or other part that it concerns. */
    private record Source(Alarm.Kind kind, String part) {}

    private final DoubleSupplier clock;
    private final Journal journal;
    private final Consumer<Alarm> outlet;
    private final Map<Alarm.Kind, Long> counts = new EnumMap<>(Alarm.Kind.class);
    private final Map<Alarm.Kind, Alarm> latest = new EnumMap<>(Alarm.Kind.class);
    private final Map<Source, Double> passedOn = new HashMap<>();
    private final Map<Source, Alarm> active = new LinkedHashMap<>();

    public Alarms(DoubleSupplier clock, Journal journal, Consumer<Alarm> outlet) {
        this.clock = clock;
        this.journal = journal;
        this.outlet = outlet;
    }

    /** Returns the annotation by which a recording holds an alarm. Its readers warn of the part in brackets. */
    public static String annotation(Alarm alarm) {
        String consequence = alarm.kind().consequence();
        return "alarm " + alarm.kind() + (consequence.isEmpty() ? "" : " (" + consequence + ")") + ": " + alarm.text();
    }

    /** Raises an alarm for something that has happened and is over. */
    public synchronized void raise(Alarm.Kind kind, String text) {
        raise(new Source(kind, ""), text);
    }

    private Alarm raise(Source source, String text) {
        Alarm alarm = new Alarm(source.kind(), clock.getAsDouble(), text.replaceAll("\\p{Cntrl}", " "));
        counts.merge(alarm.kind(), 1L, Long::sum);
        latest.put(alarm.kind(), alarm);
        journal.add(alarm.time(), "alarm " + alarm.kind() + ": " + alarm.text());
        if (alarm.time() >= passedOn.getOrDefault(source, Double.NEGATIVE_INFINITY) + REPEAT) {
            passedOn.put(source, alarm.time());
            outlet.accept(alarm);
        }
        return alarm;
    }

    /** Follows a fault that lasts. It raises one alarm when a fault appears, and logs when it is gone. */
    public synchronized void update(Alarm.Kind kind, String part, Optional<String> fault) {
        Source source = new Source(kind, part);
        if (fault.isPresent() && !active.containsKey(source)) {
            active.put(source, raise(source, fault.get()));
        } else if (fault.isEmpty() && active.containsKey(source)) {
            active.remove(source);
            journal.add(clock.getAsDouble(), "the alarm " + kind + (part.isEmpty() ? "" : " of " + part) + " is over");
        }
    }

    public synchronized List<Alarm> active() {
        return List.copyOf(active.values());
    }

    public synchronized Optional<Alarm> latest(Alarm.Kind kind) {
        return Optional.ofNullable(latest.get(kind));
    }

    public synchronized Map<Alarm.Kind, Long> counts() {
        return new EnumMap<>(counts);
    }

    public synchronized String health() {
        return counts.isEmpty()
                ? "ok"
                : counts.keySet().stream().map(Alarm.Kind::toString).collect(Collectors.joining(", "));
    }

    /** Returns a warning for each kind so far, at the time of its latest alarm. */
    public synchronized List<Finding> findings() {
        return latest.values().stream()
                .map(alarm -> Finding.warning(
                                alarm.kind().cause(),
                                "The alarm " + alarm.kind() + " was raised "
                                        + Numbers.count(counts.getOrDefault(alarm.kind(), 0L), "time")
                                        + ", lately with: " + alarm.text() + ".")
                        .during(alarm.time(), alarm.time()))
                .toList();
    }

    public synchronized List<Row> rows() {
        return latest.values().stream()
                .map(alarm -> Row.builder()
                        .text("alarm", alarm.kind().toString())
                        .count("count", counts.getOrDefault(alarm.kind(), 0L))
                        .flag("active", active.keySet().stream().anyMatch(each -> each.kind() == alarm.kind()))
                        .number("time", Unit.TIME, alarm.time())
                        .text("message", alarm.text())
                        .build())
                .toList();
    }
}
