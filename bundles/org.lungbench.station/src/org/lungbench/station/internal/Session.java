package org.lungbench.station.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Instrument;
import org.lungbench.station.internal.bdf.BdfLayout;
import org.lungbench.station.internal.bdf.FileNames;
import org.lungbench.station.internal.bdf.Recorder;
import org.lungbench.station.internal.calibration.Calibration;
import org.lungbench.station.internal.control.Station;
import org.lungbench.station.internal.protocols.Routine;

/** One run of the station, from connecting to the closed file. */
public final class Session implements Station {
    private final Setup setup;
    private final Journal journal = new Journal();
    private final Window window;
    private final LiveAnalysis analysis;
    private final Recorder recorder;
    private final Acquisition acquisition;
    private final Calibration calibration;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean stopped;
    private volatile Optional<LungbenchException> failure = Optional.empty();

    private Session(Setup setup, Link link, FileNames names, double duration) throws LungbenchException {
        this.setup = setup;
        Instrument instrument = link.instrument();
        String device = setup.driver().device().id();
        Routine routine = setup.procedure().routine(setup.settings(), instrument);
        calibration = setup.settings().get(Setup.CALIBRATED) ? Calibration.load(device, instrument) : Calibration.NONE;
        window = new Window(instrument);
        analysis = new LiveAnalysis(
                setup.method()
                        .filter(method -> setup.procedure().occludes())
                        .map(method -> recording -> method.apply(recording, Progress.NONE)),
                journal);
        List<String> notes = new ArrayList<>(List.of(
                "device: " + device + " " + instrument.identity(),
                "protocol: " + setup.procedure().id()));
        calibration.describe().forEach(line -> notes.add("calibration: " + line));
        setup.shown().given().forEach((name, value) -> notes.add("setting: " + name + "=" + value));
        recorder = new Recorder(
                new BdfLayout(instrument, device),
                names,
                setup.settings().get(Setup.ROLLOVER),
                notes,
                file -> journal.add(time(), "recording to " + file));
        acquisition = new Acquisition(
                link,
                setup,
                routine,
                calibration,
                duration,
                new Acquisition.Outlets(recorder, window, analysis, journal));
        if (setup.procedure().occludes() && !instrument.abilities().contains(Instrument.Ability.VALVE)) {
            journal.add(0, "the device has no valve, so only occlusions in its signals are measured");
        }
    }

    private double time() {
        return acquisition.now();
    }

    public static Session start(Setup setup, Path out, double duration) throws LungbenchException {
        FileNames names = FileNames.of(out);
        Link link = new Link(setup.driver(), setup.settings().get(Setup.SILENCE));
        try {
            Session session = new Session(setup, link, names, duration);
            Thread thread = thread("acquisition", session::run);
            thread.setPriority(Thread.MAX_PRIORITY);
            thread.start();
            return session;
        } catch (LungbenchException | RuntimeException e) {
            link.close();
            throw e;
        }
    }

    static Thread thread(String job, Runnable body) {
        Thread thread = new Thread(body, "lungbench-" + job);
        thread.setDaemon(true);
        return thread;
    }

    private void run() {
        try (Recorder file = recorder) {
            setup.driver().using(() -> {
                acquisition.run();
                return file;
            });
        } catch (LungbenchException e) {
            fail(e);
        } catch (OutOfMemoryError e) {
            fail(new LungbenchException("the memory ran out", e));
        } finally {
            analysis.close();
            ended.countDown();
        }
    }

    private void fail(LungbenchException cause) {
        failure = Optional.of(cause);
        journal.add(time(), "stopped: " + cause.getMessage());
    }

    @Override
    public Row status() {
        Row.Builder status = Row.builder();
        describe(status);
        return status.build();
    }

    private void describe(Row.Builder status) {
        analysis.describe(status);
        acquisition.describe(status);
    }

    @Override
    public Optional<Recording> recent() {
        return window.snapshot();
    }

    @Override
    public List<Row> occlusions() {
        return analysis.rows();
    }

    @Override
    public List<String> news(Unit pressure) {
        return journal.drain(pressure);
    }

    @Override
    public void trigger() {
        acquisition.trigger();
    }

    @Override
    public void stop() {
        stopped = true;
        acquisition.stop();
    }

    @Override
    public boolean await(double seconds) {
        try {
            return ended.await((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    @Override
    public List<Result> results(Progress progress) throws LungbenchException {
        while (!await(0.1)) {
            progress.report(0);
        }
        List<Result> results = new ArrayList<>();
        Result.Builder account = Result.builder();
        describe(account.summary());
        account.summary()
                .count("files", recorder.files())
                .text("calibration", String.join("; ", calibration.describe()));
        Optional<Path> file = recorder.firstFile();
        if (setup.method().isPresent() && recorder.files() == 1) {
            try {
                Result analysed = setup.method()
                        .get()
                        .apply(
                                RecordingFile.open(file.orElseThrow(), ImportOptions.NONE, progress)
                                        .recording(),
                                progress);
                // A session that was stopped before its first measurement has still ended as asked.
                if (stopped && analysed.failure().isPresent()) {
                    account.warn("The recording gives no result: "
                            + analysed.failure().get().getMessage() + ".");
                } else {
                    results.add(analysed);
                }
            } catch (LungbenchException e) {
                account.warn("The file was not analysed: " + e.getMessage() + ".");
            } catch (OutOfMemoryError e) {
                account.warn("The file is whole, but too large to analyse in this much memory.");
            }
        }
        if (acquisition.dropped() > 0) {
            account.warn(
                    "The recording lacks " + Numbers.count(acquisition.dropped(), "sample") + "; the gaps are marked.");
        }
        if (analysis.skipped() > 0) {
            account.warn("The live analysis fell behind, and may have missed occlusions; analyze finds"
                    + " all in the file.");
        }
        failure.ifPresent(account::fail);
        results.add(account.build(
                "station",
                Provenance.of(file.map(Path::toString).orElse(""), "")
                        .with(setup.driver().device())
                        .withBundleOf(Session.class)
                        .withReading("device", setup.driver().device().id())
                        .withReading("protocol", setup.procedure().id())
                        .withSettings(setup.shown())));
        return results;
    }
}
