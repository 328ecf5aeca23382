package org.lungbench.station.ui.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UserFolder;
import org.lungbench.core.files.Folders;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.review.Review;
import org.lungbench.core.review.ReviewFile;
import org.lungbench.station.CalibrationStep;
import org.lungbench.station.Station;
import org.lungbench.station.StationPlan;
import org.lungbench.ui.Activity;
import org.lungbench.ui.Value;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Wording;
import org.lungbench.ui.widgets.Digits;
import org.lungbench.ui.widgets.Typing;

/**
 * Runs the station for the window. It lasts as long as the window, so a session goes on whichever views are open. It
 * only ever asks the station, and so cannot hold it up.
 */
final class StationService {
    /** What the station is doing. */
    enum Mode {
        IDLE,
        CONNECTING,
        PREVIEW,
        RECORDING,
        CALIBRATING
    }

    /** Who is measured. It goes into the review of the recording. */
    record Person(String id, Map<String, String> traits) {
        static final Person NONE = new Person("", Map.of());

        Review review() {
            return Review.NONE.withSubject(traits).withComment(id.isEmpty() ? "" : "Subject " + id);
        }
    }

    static final String VIEW = "station";

    private static final int FRAME_MILLIS = 80;
    private static final int MOST_LINES = 200;
    private static final int FIRST_SAMPLES_MILLIS = 2000;
    private static final String CATEGORY = "Station sessions";

    /** A preview ends by itself after this time in s, since it fills a scratch file. */
    private static final double LONGEST_PREVIEW = 1800;

    /** Quitting waits this long, in s, for the valve to open and the file to be closed. */
    private static final double PATIENCE = 10;

    private final Workbench workbench;
    private final Workbench.Task task;
    private final Value<Mode> mode = new Value<>(Mode.IDLE);
    private final Value<Optional<Station>> station = new Value<>(Optional.empty());
    private final Value<Person> person = new Value<>(Person.NONE);
    private final Deque<String> lines = new ArrayDeque<>();
    private Optional<Path> recorded = Optional.empty();
    private List<Finding> findings = List.of();
    private Runnable afterPreview = () -> {};

    private StationService(Workbench workbench) {
        this.workbench = workbench;
        task = workbench.task(workbench.shell());
    }

    static StationService of(Workbench workbench) {
        return workbench.service(StationService.class, () -> new StationService(workbench));
    }

    Value<Mode> mode() {
        return mode;
    }

    /** Returns the latest session, which is announced at each frame while it runs. */
    Value<Optional<Station>> station() {
        return station;
    }

    Value<Person> person() {
        return person;
    }

    /** Returns the messages, the latest first. */
    String log() {
        return String.join("\n", lines);
    }

    Optional<Path> recorded() {
        return recorded;
    }

    List<Finding> findings() {
        return findings;
    }

    /** Shows the signals without closing the valve, and keeps nothing. */
    void preview(String device, Map<String, String> changes) {
        begin(Mode.CONNECTING);
        Path folder = UserFolder.resolve("workbench").resolve("preview-" + UUID.randomUUID());
        connect(
                progress -> StationPlan.preview(device, changes)
                        .start(Folders.create(folder).resolve("preview.bdf"), LONGEST_PREVIEW),
                Mode.PREVIEW,
                "Preview of " + device,
                () -> {},
                () -> Folders.deleteQuietly(folder));
    }

    void record(Workbench.Work<StationPlan> plan, Path file, double seconds) {
        Person measured = person.get();
        whenIdle(() -> {
            begin(Mode.CONNECTING);
            recorded = Optional.empty();
            connect(
                    progress ->
                            plan.run(progress).withSubject(measured.id(), "").start(file, seconds),
                    Mode.RECORDING,
                    "Recording " + file.getFileName(),
                    () -> announce(file, measured),
                    () -> keep(file, measured));
        });
    }

    void calibrate(CalibrationStep step, String device, Map<String, String> changes) {
        whenIdle(() -> {
            begin(Mode.CALIBRATING);
            note(step.instruction());
            task.run(
                    "Calibrating",
                    progress -> step.run(device, changes, step.seconds(), progress),
                    result -> {
                        Digits digits = new Digits(workbench.pressureUnit());
                        if (result.failure().isEmpty()) {
                            note("Calibrated: "
                                    + result.summary().fields().stream()
                                            .map(field ->
                                                    field.label().text() + " " + digits.value(result.summary(), field))
                                            .collect(Collectors.joining(", ")));
                        }
                        end(Wording.findings(result).toList());
                    },
                    cause -> end(List.of(cause)));
        });
    }

    /** A device serves one session at a time, so a preview is ended first. */
    private void whenIdle(Runnable next) {
        if (mode.get() == Mode.PREVIEW) {
            afterPreview = next;
            stop();
        } else if (mode.get() == Mode.IDLE) {
            next.run();
        }
    }

    void stop() {
        station.get().ifPresent(Station::stop);
    }

    private void begin(Mode next) {
        findings = List.of();
        station.set(Optional.empty());
        mode.set(next);
    }

    private void end(List<Finding> found) {
        findings = found;
        workbench.activity().set(Optional.empty());
        mode.set(Mode.IDLE);
        Runnable next = afterPreview;
        afterPreview = () -> {};
        next.run();
    }

    private void note(String line) {
        lines.addFirst(line.strip());
        while (lines.size() > MOST_LINES) {
            lines.removeLast();
        }
        station.announce();
    }

    /** Takes what is done once the session has begun, and once its file is closed, which happens on quitting too. */
    private void connect(Workbench.Work<Station> start, Mode running, String sign, Runnable begun, Runnable closed) {
        // If the job is cancelled while it connects, nothing must go on recording unseen.
        CompletableFuture<Station> started = new CompletableFuture<>();
        workbench.activity().set(Optional.of(new Activity(sign, VIEW, () -> {
            started.thenAccept(Station::stop);
            if (started.isDone() && started.join().await(PATIENCE)) {
                closed.run();
            }
        })));
        task.run(
                "Connecting",
                progress -> {
                    started.complete(start.run(progress));
                    return started.join();
                },
                session -> {
                    station.set(Optional.of(session));
                    mode.set(running);
                    begun.run();
                    watch(session, closed);
                },
                cause -> {
                    started.thenAccept(Station::stop);
                    closed.run();
                    end(List.of(cause));
                });
    }

    private void watch(Station session, Runnable closed) {
        if (workbench.shell() == null || workbench.shell().isDisposed()) {
            return;
        }
        boolean over = session.await(0);
        session.news(workbench.pressureUnit()).stream()
                .filter(line -> mode.get() == Mode.RECORDING || !line.contains("preview.bdf"))
                .forEach(this::note);
        station.announce();
        if (!over) {
            workbench.shell().getDisplay().timerExec(FRAME_MILLIS, () -> watch(session, closed));
            return;
        }
        task.run(
                "Checking the recording",
                session::results,
                results -> {
                    Result account = results.get(results.size() - 1);
                    closed.run();
                    end(Wording.findings(account).toList());
                },
                cause -> {
                    closed.run();
                    end(List.of(cause));
                });
    }

    /** Notes whose a session is before it has ended, so that a crash does not lose that. */
    private void announce(Path file, Person measured) {
        try {
            if (!measured.equals(Person.NONE)) {
                new ReviewFile(file).writeWhileRecording(measured.review());
            }
        } catch (LungbenchException e) {
            workbench.showError("The subject was not stored", Wording.of(e));
        }
        // The station makes the file with its first samples.
        Typing.coalesced(workbench.shell(), FIRST_SAMPLES_MILLIS, () -> workbench.keep(file, CATEGORY))
                .run();
    }

    /** Lists a finished session in the navigator, with its subject in its review. */
    private void keep(Path file, Person measured) {
        if (station.get().isEmpty() || !Files.exists(file) || recorded.isPresent()) {
            return;
        }
        recorded = Optional.of(file);
        try {
            if (!measured.equals(Person.NONE)) {
                new ReviewFile(file).write(measured.review());
            }
        } catch (LungbenchException e) {
            workbench.showError("The subject was not stored", Wording.of(e));
        }
        // Without an id, nothing tells that the next session is of the same person.
        if (measured.id().isEmpty()) {
            person.set(Person.NONE);
        }
        workbench.keep(file, CATEGORY);
    }
}
