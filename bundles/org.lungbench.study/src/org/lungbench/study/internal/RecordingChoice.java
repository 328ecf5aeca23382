package org.lungbench.study.internal;

import java.util.List;
import org.lungbench.study.internal.stored.Cohort;
import org.lungbench.study.internal.stored.StoredAnalysis;
import org.lungbench.study.internal.stored.StoredRecording;

/**
 * Which recordings an analysis takes.
 *
 * @param pattern a text that their paths must hold, in which * stands for anything; if it is empty, all do
 */
public record RecordingChoice(String pattern) {
    public static RecordingChoice of(StoredAnalysis analysis) {
        return new RecordingChoice(analysis.getRecordings());
    }

    static List<StoredAnalysis> analysesOf(Cohort cohort, StoredRecording recording) {
        return cohort.getAnalysis().stream()
                .filter(each -> of(each).takes(recording.getPath()))
                .toList();
    }

    public boolean takes(String path) {
        int from = 0;
        for (String piece : Edits.name(pattern).split("\\*")) {
            int found = Edits.name(path).indexOf(piece, from);
            if (found < 0) {
                return false;
            }
            from = found + piece.length();
        }
        return true;
    }
}
