package org.lungbench.station.commands.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.lungbench.cli.Invocation;
import org.lungbench.cli.Option;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.station.Alarm;
import org.lungbench.station.Station;
import org.lungbench.station.StationListener;
import org.lungbench.station.StationPlan;
import org.lungbench.study.Study;

/** {@code lungbench station record}. */
final class RecordAction {
    private static final Option SUBJECT = new Option("--subject", "ID", "Who is measured.");
    private static final Option CONDITION = new Option("--condition", "ID", "In which condition, such as pre.");
    private static final Option STUDY =
            new Option("--study", "FOLDER", "Add each finished file to this study. It needs --subject.");
    private static final Option ON_ALARM = new Option(
            "--on-alarm",
            "PROGRAM",
            "Run this for each alarm, with its kind, its text, the station's name and the time.");
    private static final Option ALARM_ARGUMENT =
            new Option("--alarm-arg", "WORD", "An argument that this program gets before those. Repeat it for more.");
    private static final Option METRICS =
            new Option("--metrics", "FILE.prom", "Keep this file current for Prometheus's textfile collector.");
    static final List<Option> OPTIONS = List.of(SUBJECT, CONDITION, STUDY, ON_ALARM, ALARM_ARGUMENT, METRICS);

    private RecordAction() {}

    static void run(Invocation invocation, StationPlan anonymous, double duration) throws LungbenchException {
        Path out = invocation.output().orElseThrow(() -> new UsageException("name the recording with --out FILE.bdf"));
        String subject = invocation.value(SUBJECT.name()).orElse("").strip();
        String condition = invocation.value(CONDITION.name()).orElse("").strip();
        StationPlan plan = anonymous.withSubject(subject, condition);
        StatusPublisher.Identity identity = new StatusPublisher.Identity(
                invocation.value(Operator.NAME.name()).orElse(nameOf(out)),
                out.toAbsolutePath().normalize(),
                subject,
                condition);
        Optional<StudyFiler> filer = filer(invocation, plan, identity);
        Optional<MetricsFile> metrics = invocation.has(METRICS.name())
                ? Optional.of(MetricsFile.at(
                        invocation.input(invocation.value(METRICS.name()).orElseThrow()), identity))
                : Optional.empty();
        CompletableFuture<Station> started = new CompletableFuture<>();
        invocation.onInterrupt(() -> started.thenAccept(Station::stop));
        try (StationLog log = new StationLog(invocation::tell);
                AlarmProgram program = new AlarmProgram(alarmCommand(invocation), identity.name(), log::addAndTell)) {
            Station station =
                    start(plan, out, duration, new Listener(program, filer, log, new AtomicReference<>("")), log);
            started.complete(station);
            try (Supervisor supervisor = new Supervisor(station, identity, metrics, log::addAndTell)) {
                for (boolean over = false; !over; ) {
                    over = station.await(0.1);
                    station.news(invocation.pressureUnit()).forEach(log::addAndTell);
                }
                supervisor.ended();
                log.add("ended: " + station.status());
                log.tellWaiting();
                station.results(invocation.progress()).forEach(invocation::report);
            }
        }
    }

    private record Listener(
            AlarmProgram program, Optional<StudyFiler> filer, StationLog log, AtomicReference<String> exclusion)
            implements StationListener {
        @Override
        public void alarm(Alarm alarm) {
            if (alarm.kind() == Alarm.Kind.RATE) {
                exclusion.set(alarm.kind().consequence());
            }
            program.run(alarm);
        }

        @Override
        public void fileClosed(Path file) throws LungbenchException {
            if (filer.isPresent()) {
                filer.get().add(file, exclusion.get()).forEach(log::addAndTell);
            }
        }
    }

    /** Returns {@code ward} for <code>ward-{time}.bdf</code>. */
    private static String nameOf(Path out) {
        String name = String.valueOf(out.getFileName())
                .replaceAll("[-_. ]*\\{time\\}|\\.[^.]*$", "")
                .replaceFirst("^[-_. ]+", "");
        return name.isEmpty() ? "station" : name;
    }

    private static List<String> alarmCommand(Invocation invocation) throws UsageException {
        if (invocation.has(ALARM_ARGUMENT.name()) && !invocation.has(ON_ALARM.name())) {
            throw new UsageException(ALARM_ARGUMENT.name() + " needs " + ON_ALARM.name());
        }
        return Stream.concat(
                        invocation.value(ON_ALARM.name()).stream(), invocation.values(ALARM_ARGUMENT.name()).stream())
                .toList();
    }

    private static Optional<StudyFiler> filer(
            Invocation invocation, StationPlan plan, StatusPublisher.Identity identity) throws LungbenchException {
        if (!invocation.has(STUDY.name())) {
            return Optional.empty();
        }
        if (identity.subject().isEmpty()) {
            throw new UsageException(STUDY.name() + " needs " + SUBJECT.name());
        }
        if (plan.deletesOldFiles()) {
            throw new UsageException(
                    "a study keeps all its recordings, so " + STUDY.name() + " cannot have a retention");
        }
        return Optional.of(new StudyFiler(
                Study.open(invocation.input(invocation.value(STUDY.name()).orElseThrow())),
                new Study.Owner("", identity.subject(), identity.condition())));
    }

    private static Station start(StationPlan plan, Path out, double duration, StationListener listener, StationLog log)
            throws LungbenchException {
        try {
            Station station = plan.start(out, duration, listener);
            log.add("started: " + out + " " + plan.settings().given());
            return station;
        } catch (LungbenchException e) {
            log.add("not started: " + e.getMessage());
            listener.alarm(new Alarm(Alarm.Kind.STOPPED, 0, "not started: " + e.getMessage()));
            throw e;
        }
    }
}
