package org.lungbench.interrupter.internal.rint;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lungbench.core.recording.Pieces;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.occlusion.Equilibration;
import org.lungbench.occlusion.RintSession;

/** Gathers the warnings about the signals, and the reason for a failure, from the pieces of one recording. */
final class PieceRemarks {
    /** The first warning of each kind, by its words without their numbers. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private boolean anyAccepted;
    private int mostFound = -1;
    private String failure = "";

    void add(Pieces pieces, RintSession session) {
        Result.Builder builder = Result.builder();
        session.explain(builder);
        Equilibration.warn(session, builder);
        Result remarks = builder.build("", Provenance.NONE);
        Recording piece = pieces.recording();
        String range =
                "between " + Numbers.moment(piece.time(0)) + " and " + Numbers.moment(piece.time(piece.size() - 1));
        for (String warning : remarks.warnings()) {
            warnings.putIfAbsent(
                    warning.replaceAll("\\d", ""),
                    pieces.isWhole() ? warning : warning + " This was first seen " + range + ".");
        }
        anyAccepted |= remarks.failure().isEmpty();
        if (remarks.failure().isPresent() && session.all().size() > mostFound) {
            mostFound = session.all().size();
            failure = (pieces.isWhole() ? "" : "no part of the recording has an accepted occlusion; " + range + ", ")
                    + remarks.failure().get().getMessage();
        }
    }

    void addTo(Result.Builder result) {
        warnings.values().forEach(result::warn);
        if (!anyAccepted) {
            result.fail(failure);
        }
    }
}
