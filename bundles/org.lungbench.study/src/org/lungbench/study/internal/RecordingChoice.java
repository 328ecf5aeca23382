package org.lungbench.study.internal;

import org.lungbench.study.internal.stored.StoredAnalysis;

/**
 * Which recordings an analysis takes.
 *
 * @param pattern a text that their paths must hold, in which * stands for anything; if it is empty, all do
 */
public record RecordingChoice(String pattern) {
    public static RecordingChoice of(StoredAnalysis analysis) {
        return new RecordingChoice(analysis.getRecordings());
    }

    public boolean takes(String path) {
        int from = 0;
        for (String piece : pattern.split("\\*")) {
            int found = path.indexOf(piece, from);
            if (found < 0) {
                return false;
            }
            from = found + piece.length();
        }
        return true;
    }
}
