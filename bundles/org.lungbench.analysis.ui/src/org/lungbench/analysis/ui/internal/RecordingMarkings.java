package org.lungbench.analysis.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.UsageException;
import org.lungbench.core.drawing.Marking;
import org.lungbench.core.result.Row;
import org.lungbench.core.review.Review;

/** Says what is marked on a recording's traces: its rows, the analysed range, and the user's markers. */
final class RecordingMarkings {
    private static final int ACCEPTED = 0xcde7f8;
    private static final int REJECTED = 0xf8d9c4;
    private static final int SELECTED = 0xfbe9a0;
    private static final int OUTSIDE = 0xebebeb;

    private RecordingMarkings() {}

    static List<Marking> of(OpenRecording recording, Traces traces) {
        Review review = recording.review();
        List<Marking> markings = new ArrayList<>();
        double from = end(review, "from", traces.chart().from());
        double to = end(review, "to", traces.chart().to());
        if (from > traces.chart().from()) {
            markings.add(new Marking("not analysed", traces.chart().from(), from, OUTSIDE, ""));
        }
        if (to < traces.chart().to()) {
            markings.add(new Marking("not analysed", to, traces.chart().to(), OUTSIDE, ""));
        }
        List<Row> rows = recording.rows();
        double lasting = rows.stream()
                .mapToDouble(row -> row.number("duration"))
                .filter(Double::isFinite)
                .sum();
        // Rows that fill most of the time, as breaths do, would tint it all, so of those only the rejected are marked.
        boolean sparse = lasting > 0 && lasting < (to - from) / 2;
        for (Row row : rows) {
            boolean rejected = row.value("accepted").equals(Optional.of(false));
            if (rejected || sparse) {
                mark(markings, row, rejected ? "left out" : "accepted", rejected ? REJECTED : ACCEPTED);
            }
        }
        recording.row().stream()
                .filter(index -> index < rows.size())
                .forEach(index -> mark(markings, rows.get(index), "selected", SELECTED));
        markings.addAll(traces.breaths());
        review.markers().forEach(marker -> markings.add(Marking.of(marker)));
        return markings;
    }

    private static double end(Review review, String name, double otherwise) {
        try {
            double end = name.equals("from")
                    ? review.options().from()
                    : review.options().to();
            return Double.isFinite(end) ? end : otherwise;
        } catch (UsageException e) {
            return otherwise;
        }
    }

    private static void mark(List<Marking> markings, Row row, String kind, int colour) {
        double time = row.number("time");
        if (!Double.isNaN(time)) {
            markings.add(new Marking(kind, time, Math.nextUp(time + Traces.duration(row)), colour, ""));
        }
    }
}
