package org.lungbench.interrupter.internal.rint;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.recording.Pieces;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Numbers;
import org.lungbench.occlusion.RintSession;

/** Gathers the findings on the signals, and the reason for a failure, from the pieces of one recording. */
final class PieceFindings {
    /** The first finding of each cause. */
    private final Map<Cause, Finding> findings = new LinkedHashMap<>();

    private boolean anyAccepted;
    private int mostFound = -1;
    private Optional<Finding> failure = Optional.empty();

    void add(Pieces pieces, RintSession session) {
        Result.Builder builder = Result.builder();
        session.explain(builder);
        Recording piece = pieces.recording();
        double end = piece.time(piece.size());
        Result own = builder.build("", Provenance.NONE).during(piece.time(0), end);
        String range = "between " + Numbers.moment(piece.time(0)) + " and " + Numbers.moment(end);
        for (Finding each : own.findings()) {
            findings.putIfAbsent(each.cause(), pieces.isWhole() ? each : each.after("First seen " + range + ": "));
        }
        anyAccepted |= own.failure().isEmpty();
        if (own.failure().isPresent() && session.all().size() > mostFound) {
            mostFound = session.all().size();
            String place = "no part of the recording has an accepted occlusion; " + range + ", ";
            failure = own.failure().map(each -> each.finding().after(pieces.isWhole() ? "" : place));
        }
    }

    void addTo(Result.Builder result) {
        findings.values().forEach(result::add);
        failure.filter(each -> !anyAccepted).ifPresent(each -> result.fail(each));
    }
}
