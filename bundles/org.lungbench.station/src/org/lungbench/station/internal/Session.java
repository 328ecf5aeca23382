package org.lungbench.station.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.recording.Event;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.Instrument;
import org.lungbench.station.Station;
import org.lungbench.station.StationListener;
import org.lungbench.station.StationProtocol;
import org.lungbench.station.internal.acquisition.Acquisition;
import org.lungbench.station.internal.acquisition.Acquisition.Destinations;
import org.lungbench.station.internal.acquisition.DailySummary;
import org.lungbench.station.internal.acquisition.LiveAnalysis;
import org.lungbench.station.internal.acquisition.Rounds;
import org.lungbench.station.internal.acquisition.Window;
import org.lungbench.station.internal.bdf.Archive;
import org.lungbench.station.internal.bdf.BdfLayout;
import org.lungbench.station.internal.bdf.FileNames;
import org.lungbench.station.internal.bdf.Recorder;
import org.lungbench.station.internal.bdf.Retention;
import org.lungbench.station.internal.link.Driver;
import org.lungbench.station.internal.link.Link;

/** One run of the station, from connecting to the closed file. */
public final class Session implements Station {
    private static final double DAY = 86_400;
    private static final String MARK = "mark: ";

    private final Journal journal = new Journal();
    private final StationListener listener;
    private final Alarms alarms;
    private final Window window;
    private final LiveAnalysis analysis;
    private final Archive archive;
    private final DailySummary days;
    private final Recorder recorder;
    private final Acquisition acquisition;
    private final Calibration calibration;
    private final SessionReport report;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean stopped;
    private volatile Optional<LungbenchException> failure = Optional.empty();

    private Session(
            Setup setup,
            Link link,
            FileNames names,
            double duration,
            StationListener listener,
            ProvenanceCollector used)
            throws LungbenchException {
        this.listener = listener;
        Settings settings = setup.settings();
        Instrument instrument = link.instrument();
        String device = setup.driver().device().id();
        alarms = new Alarms(this::time, journal, this::passOn);
        Optional<StationProtocol.LiveValue> live = setup.protocol().call(StationProtocol::live);
        Optional<Method> first = setup.methods().stream().findFirst();
        Optional<LiveAnalysis.Measure> measure = live.flatMap(value -> first.map(method ->
                new LiveAnalysis.Measure(value, recording -> method.apply(recording, Progress.NONE), this::measured)));
        analysis = new LiveAnalysis(measure, journal, alarms);
        Rounds rounds = new Rounds(setup, instrument, analysis::accepted);
        calibration = settings.get(Setup.CALIBRATED)
                ? setup.driver().using(() -> Calibration.load(device, link.connection()))
                : Calibration.NONE;
        window = new Window(instrument);
        Provenance origin = used.addTo(
                        Provenance.of("", "").with(setup.driver().device()).withBundleOf(Session.class))
                .withReading("device", device)
                .withReading("protocol", setup.protocol().id())
                .withSettings(setup.shown());
        BdfLayout layout = new BdfLayout(instrument, device, setup.owner().getOrDefault("subject", ""));
        double rollover = settings.get(Setup.ROLLOVER);
        double lowDisk = settings.get(Setup.LOW_DISK).isNaN()
                ? layout.bytesPerSecond() * (Math.min(duration, DAY) + Math.min(duration, rollover))
                : settings.get(Setup.LOW_DISK) * Archive.MEGABYTE;
        Retention retention = new Retention(settings.get(Setup.RETENTION), names, journal);
        archive = new Archive(journal, alarms, listener, retention, lowDisk);
        List<String> notes = notes(setup, instrument, origin);
        Supplier<List<String>> withAlarms =
                () -> Stream.concat(notes.stream(), alarms.active().stream().map(Alarms::annotation))
                        .toList();
        recorder = new Recorder(layout, names, rollover, withAlarms, link::timeOf, archive);
        days = new DailySummary(
                new DailySummary.Sources(instrument, setup.owner(), live.map(StationProtocol.LiveValue::field), origin),
                recorder::timeOf,
                alarms,
                archive::summarise);
        Destinations to = new Destinations(recorder, window, analysis, days, journal, alarms);
        acquisition = new Acquisition(link, setup, rounds, calibration, duration, to);
        report = new SessionReport(setup, acquisition, archive, alarms, origin);
        if (live.isPresent() && !instrument.abilities().contains(Instrument.Ability.VALVE)) {
            journal.add(0, "the device has no valve, so only occlusions in its signals are measured");
        }
    }

    /** Returns the annotations with which each file begins. */
    private List<String> notes(Setup setup, Instrument instrument, Provenance origin) {
        List<String> notes = new ArrayList<>();
        setup.owner().forEach((key, value) -> notes.add(key + ": " + value));
        notes.add("device: " + setup.driver().device().id() + " " + instrument.identity());
        notes.add("protocol: " + setup.protocol().id());
        calibration.describe().forEach(line -> notes.add("calibration: " + line));
        setup.shown().given().forEach((name, value) -> notes.add("setting: " + name + "=" + value));
        origin.contributions().forEach((label, bundle) -> notes.add("contribution: " + label + " of " + bundle));
        origin.plugins().forEach((bundle, version) -> notes.add("bundle: " + bundle + " " + version));
        origin.files().forEach((file, sha256) -> notes.add("sha256: " + sha256 + " of " + file));
        return notes;
    }

    private double time() {
        return acquisition.present();
    }

    private void measured(double value) {
        days.measured(value);
    }

    private void passOn(Alarm alarm) {
        recorder.annotate(new Event(alarm.time(), 0, Alarms.annotation(alarm)));
        try {
            listener.alarm(alarm);
        } catch (RuntimeException e) {
            journal.add(alarm.time(), "the alarm could not be passed on: " + e);
        }
    }

    public static Session start(Setup setup, Path out, double duration, StationListener listener)
            throws LungbenchException {
        FileNames names = FileNames.claim(out);
        Optional<Link> link = Optional.empty();
        try (ProvenanceCollector used = ProvenanceCollector.open()) {
            link = Optional.of(new Link(setup.driver(), setup.settings().get(Setup.SILENCE)));
            Session session = new Session(setup, link.get(), names, duration, listener, used);
            Thread thread = Threads.daemon("acquisition", () -> session.run(setup.driver(), names));
            thread.setPriority(Thread.MAX_PRIORITY);
            thread.start();
            return session;
        } catch (LungbenchException | RuntimeException e) {
            link.ifPresent(Link::close);
            names.release();
            throw e;
        }
    }

    private void run(Driver driver, FileNames names) {
        try {
            acquire(driver);
            analysis.close();
            recorder.close();
        } catch (LungbenchException e) {
            fail(e);
        } finally {
            try {
                days.close();
                archive.close();
            } finally {
                names.release();
                ended.countDown();
            }
        }
    }

    private void acquire(Driver driver) {
        try {
            driver.using(() -> {
                acquisition.run();
                return true;
            });
        } catch (LungbenchException e) {
            fail(e);
        } catch (OutOfMemoryError e) {
            fail(LungbenchException.outOfMemory(e));
        }
    }

    private void fail(LungbenchException cause) {
        if (failure.isEmpty()) {
            failure = Optional.of(cause);
            alarms.raise(Alarm.Kind.STOPPED, String.valueOf(cause.getMessage()));
        }
    }

    @Override
    public Row status() {
        Row.Builder status = Row.builder();
        analysis.describe(status);
        acquisition.describe(status);
        return status.build();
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
    public List<Row> alarms() {
        return alarms.rows();
    }

    @Override
    public Optional<Path> file() {
        return archive.latest();
    }

    @Override
    public boolean isResponsive() {
        return acquisition.isResponsive();
    }

    @Override
    public CompletableFuture<String> trigger() {
        return acquisition.trigger();
    }

    @Override
    public double mark(String text) throws UsageException {
        String note = MARK + text.strip().replaceAll("\\p{Cntrl}", " ");
        if (text.isBlank() || note.getBytes(UTF_8).length > Recorder.LONGEST_TEXT) {
            throw new UsageException(
                    "a mark needs a text of at most " + (Recorder.LONGEST_TEXT - MARK.length()) + " bytes");
        }
        double time = time();
        recorder.annotate(new Event(time, 0, note));
        journal.add(time, note);
        return time;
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
    public List<Result> results(Progress progress) {
        while (!await(0.1)) {
            progress.report(0);
        }
        Result.Builder result = Result.builder();
        result.summary().all(status()).text("calibration", String.join("; ", calibration.describe()));
        return report.results(result, stopped, failure, progress);
    }
}
