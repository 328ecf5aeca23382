package org.lungbench.core.internal.reading;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lungbench.core.reading.Signals;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/** Bridges the shortest runs of missing samples, and reports them and the real gaps. */
final class Blanks {
    static final int ALWAYS_BRIDGED = 2;
    private static final double SLOWEST_CHANNEL = 0.05;

    private Blanks() {}

    /** Joins the samples on both sides of each run by a line. A run at either end stays missing. */
    static Signal bridge(Signal signal, List<Span> runs) {
        return Signals.patched(
                signal,
                runs,
                (run, i) -> run.from() == 0 || run.to() == signal.size()
                        ? Double.NaN
                        : signal.get(run.from() - 1)
                                + (i - run.from() + 1)
                                        * ((signal.get(run.to()) - signal.get(run.from() - 1)) / (run.length() + 1)));
    }

    static Signal mend(Signal signal, Role role, TimeGrid grid, List<Finding> findings) {
        List<Span> blanks = signal.gaps();
        if (blanks.isEmpty()) {
            return signal;
        }
        // A channel that was sampled more slowly than the rows has a blank run after every value.
        double usual = Signal.medianOf(blanks, Span::length);
        boolean slower = blanks.size() * (usual + 1) > 0.8 * signal.size() && usual / grid.rate() <= SLOWEST_CHANNEL;
        double longest = slower ? Math.max(ALWAYS_BRIDGED, usual + 1) : ALWAYS_BRIDGED;
        Map<Boolean, List<Span>> isShort = blanks.stream()
                .collect(Collectors.partitioningBy(
                        run -> run.length() <= longest && run.from() > 0 && run.to() < signal.size()));
        List<Span> bridged = isShort.get(true);
        List<Span> gaps = isShort.get(false);
        if (slower) {
            findings.add(Finding.warning(
                    Cause.SAMPLING,
                    "The " + role + " has values at only " + Unit.FREQUENCY.format(grid.rate() / (usual + 1))
                            + ", and was interpolated between them."));
        } else if (!bridged.isEmpty()) {
            String text = "Interpolated " + Numbers.count(samples(bridged), "missing " + role + " sample")
                    + " in gaps of one or two, the first at " + first(bridged, grid) + ".";
            findings.add(grid.during(bridged.get(0), Finding.note(Cause.GAP, text)));
        }
        if (!gaps.isEmpty()) {
            String text = "The " + role + " has " + Numbers.count(gaps.size(), "gap") + " of "
                    + Unit.TIME.format(samples(gaps) / grid.rate()) + " in all, the first at " + first(gaps, grid)
                    + "; nothing is measured across a gap.";
            findings.add(grid.during(gaps.get(0), Finding.warning(Cause.GAP, text)));
        }
        return bridged.isEmpty() ? signal : bridge(signal, bridged);
    }

    static int samples(List<Span> runs) {
        return runs.stream().mapToInt(Span::length).sum();
    }

    static String first(List<Span> runs, TimeGrid grid) {
        return Numbers.moment(grid.start() + runs.get(0).from() / grid.rate());
    }
}
