package org.lungbench.station.commands.internal;

import java.io.File;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lungbench.core.UsageException;
import org.lungbench.station.Alarm;

/** Runs the user's program for each alarm, without a shell. It never holds up the station. */
final class AlarmProgram implements AutoCloseable {
    private static final int MOST_AT_ONCE = 100;
    /** A run waits this long, in s, for the one before it. So quick ones keep their order, and none is held up. */
    private static final int LONGEST_WAIT = 1;
    /** A program that takes longer than this, in s, is ended. The end of a session waits as long for the last ones. */
    private static final int PATIENCE = 30;

    private final List<String> command;
    private final String station;
    private final Consumer<String> messages;
    private final ExecutorService worker;
    private CompletableFuture<Boolean> latest = CompletableFuture.completedFuture(true);

    /** Takes the program and its first arguments, or an empty list for none. */
    AlarmProgram(List<String> command, String station, Consumer<String> messages) throws UsageException {
        if (!command.isEmpty()) {
            check(command.get(0));
        }
        this.command = command;
        this.station = station;
        this.messages = messages;
        RejectedExecutionHandler tooMany = (job, pool) -> messages.accept(
                "warning: an alarm was not passed on, because the program is still running for too many");
        worker = new ThreadPoolExecutor(
                0, MOST_AT_ONCE, 0, TimeUnit.SECONDS, new SynchronousQueue<>(), Supervisor.daemons("alarms"), tooMany);
    }

    /** A wrong name must show now, and not at the first alarm. */
    private static void check(String program) throws UsageException {
        if (program.matches("(?is).*\\.(bat|cmd)")) {
            throw new UsageException(
                    "the program for alarms cannot be a batch file, whose arguments a shell would read");
        }
        Stream<File> places = program.contains("/") || program.contains(File.separator)
                ? Stream.of(new File(program))
                : Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
                        .map(folder -> new File(folder, program));
        if (places.flatMap(file -> Stream.of(file, new File(file + ".exe")))
                .noneMatch(file -> file.isFile() && file.canExecute())) {
            throw new UsageException("there is no program '" + program
                    + "' that can be run; give its path, and each of its arguments with --alarm-arg");
        }
    }

    synchronized void run(Alarm alarm) {
        if (command.isEmpty()) {
            return;
        }
        List<String> words = new ArrayList<>(command);
        words.addAll(List.of(
                alarm.kind().toString(),
                alarm.text(),
                station,
                OffsetDateTime.now().truncatedTo(ChronoUnit.SECONDS).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME)));
        CompletableFuture<Boolean> turn = latest.copy().completeOnTimeout(false, LONGEST_WAIT, TimeUnit.SECONDS);
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        latest = done;
        worker.execute(() -> {
            turn.join();
            fault(words).ifPresent(fault -> messages.accept("warning: " + command.get(0) + " " + fault));
            done.complete(true);
        });
    }

    private static Optional<String> fault(List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().remove(ServiceManager.SOCKET);
        try {
            Process process = builder.start();
            try {
                process.getOutputStream().close();
                if (!process.waitFor(PATIENCE, TimeUnit.SECONDS)) {
                    return Optional.of("took longer than " + PATIENCE + " s for an alarm, and was ended");
                }
                return process.exitValue() == 0
                        ? Optional.empty()
                        : Optional.of("ended with status " + process.exitValue() + " for an alarm");
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        } catch (IOException e) {
            return Optional.of("could not be run for an alarm: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("was ended with the session");
        }
    }

    @Override
    public void close() {
        worker.shutdown();
        try {
            if (!worker.awaitTermination(LONGEST_WAIT + PATIENCE, TimeUnit.SECONDS)) {
                worker.shutdownNow();
                worker.awaitTermination(1, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
