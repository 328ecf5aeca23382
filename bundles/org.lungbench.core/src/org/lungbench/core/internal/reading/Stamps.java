package org.lungbench.core.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.reading.RawTable;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;

/** The times of a table's rows, with those that are missing or damaged filled in from the others. */
final class Stamps {
    /** At most this part of the stamps can be out of order by damage. More mean that the file is not in order. */
    private static final double FEW = 0.01;

    /** The neighbours of a damaged stamp are at most this many usual steps apart. */
    private static final double NEAR = 10;

    private final Signal seconds;
    private final List<Span> damaged;
    private final List<Finding> findings;

    Stamps(RawTable table, Signal written, List<Finding> findings) {
        this.findings = findings;
        int size = written.size();
        while (size > 2 && Double.isNaN(written.get(size - 1))) {
            size--;
        }
        int end = size;
        if (end < written.size()
                && table.columns().stream()
                        .anyMatch(column -> !Double.isNaN(
                                column.values().slice(end, written.size()).max()))) {
            findings.add(Finding.warning(
                    Cause.FILE, "The rows from " + table.place(end) + " on have no time, and were not read."));
        }
        Signal stamps = written.slice(0, end);
        double usual = TimeGrid.usualStep(stamps);
        List<Span> stray = new ArrayList<>();
        boolean complete = findStrays(stamps, usual, stray);
        damaged = stray.size() <= FEW * end ? stray : List.of();
        if (!damaged.isEmpty()) {
            findings.add(Finding.warning(
                    Cause.GAP,
                    "Left out " + Numbers.count(damaged.size(), "damaged row")
                            + " whose time is out of order, the first on "
                            + table.place(damaged.get(0).from()) + "."));
        }
        seconds = complete && damaged.isEmpty() ? stamps : filled(blanked(stamps), usual);
    }

    /** Finds each stamp that lies outside its two neighbours, and tells whether no stamp is missing. */
    private static boolean findStrays(Signal stamps, double usual, List<Span> found) {
        double before = stamps.get(0);
        double stamp = before;
        boolean complete = !Double.isNaN(before);
        for (int i = 1; i < stamps.size(); i++) {
            double after = stamps.get(i);
            complete &= !Double.isNaN(after);
            if ((stamp < before - usual / 2 || stamp > after + usual / 2)
                    && after > before
                    && after - before < NEAR * usual) {
                found.add(new Span(i - 1, i));
            } else {
                before = stamp;
            }
            stamp = after;
        }
        return complete;
    }

    private Signal blanked(Signal values) {
        return Signals.patched(values, damaged, (run, i) -> Double.NaN);
    }

    /** A missing stamp follows the one before by the usual step, or by less if there is no room for that. */
    private Signal filled(Signal stamps, double usual) {
        List<Span> blanks = stamps.gaps();
        int missing = Blanks.samples(blanks) - damaged.size();
        if (missing > 0) {
            findings.add(Finding.note(
                    Cause.SAMPLING,
                    "The time is missing in " + Numbers.count(missing, "row")
                            + ", and was filled in from the others."));
        }
        double step = Double.isNaN(usual) ? TimeGrid.usualStep(Blanks.bridge(stamps, blanks)) : usual;
        return Signals.patched(stamps, blanks, (run, i) -> {
            if (run.from() == 0) {
                return stamps.get(Math.min(run.to(), stamps.size() - 1)) - (run.to() - i) * step;
            }
            double before = stamps.get(run.from() - 1);
            double room = run.to() == stamps.size() ? step : (stamps.get(run.to()) - before) / (run.length() + 1);
            boolean rowsLost = (room - step) * (run.length() + 1) > step / 2;
            return before + (i - run.from() + 1) * (rowsLost ? step : room);
        });
    }

    Signal seconds() {
        return seconds;
    }

    /** Returns the values of a column that belong to these stamps. */
    Signal rows(Signal column) {
        return blanked(column.slice(0, seconds.size()));
    }
}
