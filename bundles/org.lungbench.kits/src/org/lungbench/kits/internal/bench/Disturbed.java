package org.lungbench.kits.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;

/**
 * A recording after a disturbance.
 *
 * @param detail says how large the disturbance is
 * @param scale how the right answers change with it
 */
record Disturbed(Recording recording, String detail, Scale scale) {

    Disturbed(Recording recording, String detail) {
        this(recording, detail, Scale.SAME);
    }

    /** Returns a recording with the signal of each channel replaced. */
    static Recording changed(Recording recording, double rate, Function<Channel, Signal> change) {
        Recording.Builder copy = Recording.builder(rate);
        recording
                .channels()
                .forEach(each -> copy.channel(new Channel(each.name(), each.role(), each.unit(), change.apply(each))));
        return copy.build();
    }

    /** Returns a recording with the signal of one role replaced. */
    static Recording changed(Recording recording, Role role, UnaryOperator<Signal> change) {
        return changed(
                recording, recording.rate(), each -> each.role() == role ? change.apply(each.signal()) : each.signal());
    }

    /** Returns what a further disturbance has made of this recording, with the details of both. */
    Disturbed followedBy(Disturbed next) {
        return new Disturbed(next.recording, detail.isEmpty() ? next.detail : detail + ", " + next.detail, next.scale);
    }

    /** Returns a recording as the text of a CSV file. */
    static String csv(Recording recording) {
        StringBuilder text = new StringBuilder("time [s]");
        recording
                .channels()
                .forEach(each -> text.append(',')
                        .append(
                                each.role().isAirway()
                                        ? each.role()
                                        : each.name().replaceAll("[,\"\\[\\]]", " "))
                        .append(
                                each.unit().symbol().isEmpty()
                                        ? ""
                                        : " [" + each.unit().symbol() + "]"));
        for (int i = 0; i < recording.size(); i++) {
            text.append('\n').append(i / recording.rate());
            for (Channel each : recording.channels()) {
                text.append(',').append((float) each.signal().get(i));
            }
        }
        return text.append('\n').toString();
    }

    /** Writes it to a file and opens that, so that the reader's sign of flow and its findings are tested too. */
    Recording throughFile() throws LungbenchException {
        try {
            Path file = Files.createTempFile("lungbench-", ".csv");
            try {
                Files.writeString(file, csv(recording));
                return RecordingFile.open(file, ImportOptions.NONE, Progress.NONE)
                        .recording();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new LungbenchException("a temporary file could not be written: " + e.getMessage(), e);
        }
    }
}
