package org.lungbench.station.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.station.Alarm;

/** Makes the results of a session that has ended. */
record Account(Setup setup, Acquisition acquisition, Archive archive, Alarms alarms, Provenance origin) {
    /**
     * Returns the analyses, and then the account.
     *
     * @param account holds what the session knows of itself
     * @param stopped whether the user ended it
     * @param error what ended it otherwise
     */
    List<Result> results(
            Result.Builder account, boolean stopped, Optional<LungbenchException> error, Progress progress) {
        List<Result> results = new ArrayList<>();
        account.summary()
                .count("files", archive.files())
                .number("measured_rate", Unit.FREQUENCY, acquisition.measuredRate());
        setup.owner().forEach(account.summary()::text);
        for (Row alarm : alarms.rows()) {
            account.row(Row.builder().all(alarm));
            account.warn("The alarm " + alarm.text("alarm") + " was raised "
                    + Numbers.count((long) alarm.number("count"), "time") + ", lately with: " + alarm.text("message")
                    + ".");
        }
        if (acquisition.dropped() > 0 && acquisition.samples() > 0) {
            account.warn(
                    "The recording lacks " + Numbers.count(acquisition.dropped(), "sample") + "; the gaps are marked.");
        }
        if (!setup.methods().isEmpty() && archive.files() > 0) {
            analyse(results, account, stopped, progress);
        }
        error.or(() -> fault(stopped).map(LungbenchException::new)).ifPresent(account::fail);
        results.add(account.build(
                "station",
                origin.withInput(archive.firstFiles().stream()
                        .findFirst()
                        .map(Path::toString)
                        .orElse(""))));
        return results;
    }

    /** Says why the data is wrong or lost, if it is. */
    private Optional<String> fault(boolean stopped) {
        Optional<String> cutOff = alarms.active().stream()
                .filter(alarm -> alarm.kind() == Alarm.Kind.LINK || alarm.kind() == Alarm.Kind.UNREADABLE)
                .map(Alarm::text)
                .findFirst();
        if (acquisition.samples() == 0) {
            return Optional.of("nothing was recorded"
                    + cutOff.or(() -> alarms.latest(Alarm.Kind.UNREADABLE).map(Alarm::text))
                            .map(text -> ": " + text)
                            .orElse(""));
        }
        return alarms.latest(Alarm.Kind.RATE)
                .map(alarm -> "the times and volumes of the recording are wrong: " + alarm.text())
                .or(archive::loss)
                .or(() -> cutOff.filter(text -> !stopped)
                        .map(text -> "the device did not return before the end: " + text));
    }

    private void analyse(List<Result> results, Result.Builder account, boolean stopped, Progress progress) {
        if (alarms.latest(Alarm.Kind.RATE).isPresent()) {
            account.warn("The recording was not analysed, because its rate is wrong.");
            return;
        }
        if (archive.files() > 1 && acquisition.now() > setup.settings().get(Setup.ROLLOVER)) {
            account.warn("The session has several files, and was not analysed; analyze --join takes them as one.");
            return;
        }
        try {
            Recording recording = RecordingFile.open(archive.firstFiles(), ImportOptions.NONE, progress)
                    .recording();
            for (Method method : setup.methods()) {
                Result analysed = method.apply(recording, progress);
                // A session that was stopped before its first measurement has still ended as asked.
                if (stopped && analysed.failure().isPresent()) {
                    account.warn("The recording gives no result: "
                            + analysed.failure().get().getMessage() + ".");
                } else {
                    results.add(analysed.with(analysed.provenance().withPartsOf(origin)));
                }
            }
        } catch (LungbenchException e) {
            account.warn("The file was not analysed: " + e.getMessage() + ".");
        } catch (OutOfMemoryError e) {
            account.warn("The file is whole, but too large to analyse in this much memory.");
        }
    }
}
