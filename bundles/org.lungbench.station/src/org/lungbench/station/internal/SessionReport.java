package org.lungbench.station.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;
import org.lungbench.station.internal.acquisition.Acquisition;
import org.lungbench.station.internal.bdf.Archive;

/** Makes the results of a session that has ended. */
record SessionReport(Setup setup, Acquisition acquisition, Archive archive, Alarms alarms, Provenance origin) {
    /**
     * Returns the analyses, and then the report.
     *
     * @param report holds what the session knows of itself
     * @param stopped whether the user ended it
     * @param error what ended it otherwise
     */
    List<Result> results(
            Result.Builder report, boolean stopped, Optional<LungbenchException> error, Progress progress) {
        List<Result> results = new ArrayList<>();
        report.summary()
                .count("files", archive.files())
                .number("measured_rate", Unit.FREQUENCY, acquisition.measuredRate());
        setup.owner().forEach(report.summary()::text);
        alarms.rows().forEach(alarm -> report.row(Row.builder().all(alarm)));
        alarms.findings().forEach(report::add);
        if (acquisition.dropped() > 0 && acquisition.samples() > 0) {
            report.warn(
                    Cause.GAP,
                    "The recording lacks " + Numbers.count(acquisition.dropped(), "sample") + "; the gaps are marked.");
        }
        if (!setup.methods().isEmpty() && archive.files() > 0) {
            analyse(results, report, stopped, progress);
        }
        error.or(() -> fault(stopped)).ifPresent(report::fail);
        String input = archive.files() == 0 ? "" : archive.firstFiles().get(0).toString();
        results.add(report.build("station", origin.withInput(input)));
        return results;
    }

    /** Says why the data is wrong or lost, if it is. */
    private Optional<LungbenchException> fault(boolean stopped) {
        Optional<Alarm> cutOff = alarms.active().stream()
                .filter(alarm -> alarm.kind() == Alarm.Kind.LINK || alarm.kind() == Alarm.Kind.UNREADABLE)
                .findFirst();
        if (acquisition.samples() == 0) {
            return cutOff.or(() -> alarms.latest(Alarm.Kind.UNREADABLE))
                    .map(alarm -> failure("nothing was recorded", alarm))
                    .or(() -> Optional.of(new LungbenchException(Cause.TOO_FEW, "nothing was recorded")));
        }
        return alarms.latest(Alarm.Kind.RATE)
                .map(alarm -> failure("the times and volumes of the recording are wrong", alarm))
                .or(() -> archive.loss().map(text -> new LungbenchException(Cause.FILE, text)))
                .or(() -> cutOff.filter(alarm -> !stopped)
                        .map(alarm -> failure("the device did not return before the end", alarm)));
    }

    private static LungbenchException failure(String outcome, Alarm alarm) {
        return new LungbenchException(alarm.kind().cause(), outcome + ": " + alarm.text());
    }

    private void analyse(List<Result> results, Result.Builder report, boolean stopped, Progress progress) {
        if (alarms.latest(Alarm.Kind.RATE).isPresent()) {
            report.warn(Cause.SAMPLING, "The recording was not analysed, because its rate is wrong.");
            return;
        }
        if (archive.files() > 1 && acquisition.now() > setup.settings().get(Setup.ROLLOVER)) {
            report.warn(
                    Cause.FILE,
                    "The session has several files, and was not analysed.",
                    Remedy.command("analyze", "can join them"));
            return;
        }
        try {
            Recording recording = RecordingFile.open(archive.firstFiles(), ImportOptions.NONE, progress)
                    .recording();
            for (Method method : setup.methods()) {
                Result analysed = method.apply(recording, progress);
                // A session that was stopped before its first measurement has still ended as asked.
                if (stopped && analysed.failure().isPresent()) {
                    report.add(analysed.failure().get().finding().after("The recording gives no result: "));
                } else {
                    results.add(analysed.with(analysed.provenance().withPartsOf(origin)));
                }
            }
        } catch (LungbenchException e) {
            report.add(e.finding().after("The file was not analysed: "));
        } catch (OutOfMemoryError e) {
            report.warn(Cause.of("memory"), "The file is whole, but too large to analyse in this much memory.");
        }
    }
}
