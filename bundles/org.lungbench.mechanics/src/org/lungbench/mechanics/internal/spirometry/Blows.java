package org.lungbench.mechanics.internal.spirometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.Reasons;

/** The forced expirations of a recording, measured and judged. */
public final class Blows {
    /** A blow that is accepted is warned of if it lacks this volume in L, which is the limit of repeatability. */
    private static final double NOTABLE_REMAINDER = 0.15;

    private final Recording recording;
    private final List<Blow> all = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final Grading grading;
    private double mostRemaining;

    /**
     * Finds them in a recording's flow, which may have been corrected.
     *
     * @param age of the subject in years, or NaN
     */
    public Blows(Signal flow, Recording recording, double age, Exclusions exclusions) {
        this.recording = recording;
        grading = new Grading(age);
        for (BlowSearch.Found found : new BlowSearch(flow, recording.rate()).all()) {
            BlowFaults faults = exclusions.covers(timeZero(found.blow()))
                    ? new BlowFaults(Exclusions.REASON, "", "", false, 0)
                    : BlowFaults.of(found, flow, recording);
            mostRemaining = faults.ofFvc().isEmpty() ? Math.max(mostRemaining, faults.remaining()) : mostRemaining;
            all.add(found.blow());
            rows.add(row(found, faults));
        }
    }

    private double timeZero(Blow blow) {
        return recording.time(blow.span().from()) + blow.zero();
    }

    /** A value that is spoilt is left out. */
    private Row row(BlowSearch.Found found, BlowFaults faults) {
        Blow blow = found.blow();
        boolean fev1 = faults.ofFev1().isEmpty();
        boolean usable = faults.ofFvc().isEmpty();
        boolean fvc = usable && (faults.ended() || grading.repeatsEarlier(blow.size(), rows));
        double ifFev1 = fev1 ? 1 : Double.NaN;
        double ifFvc = usable ? 1 : Double.NaN;
        return Row.builder()
                .number("time", Unit.TIME, timeZero(blow))
                .number("fev1", Unit.VOLUME, ifFev1 * blow.volumeAfter(1))
                .number("fvc", Unit.VOLUME, ifFvc * blow.size())
                .number("fev1_over_fvc", Unit.FRACTION, ifFev1 * ifFvc * blow.volumeAfter(1) / blow.size())
                .number("peak_flow", Unit.FLOW, blow.peakFlow())
                .number("fef25_75", Unit.FLOW, ifFev1 * ifFvc * blow.midFlow())
                .number("fet", Unit.TIME, blow.duration())
                .number("fev0_5", Unit.VOLUME, ifFev1 * blow.volumeAfter(0.5))
                .number("fev0_75", Unit.VOLUME, ifFev1 * blow.volumeAfter(0.75))
                .number("fef25", Unit.FLOW, ifFev1 * ifFvc * blow.flowAt(0.25))
                .number("fef50", Unit.FLOW, ifFev1 * ifFvc * blow.flowAt(0.5))
                .number("fef75", Unit.FLOW, ifFev1 * ifFvc * blow.flowAt(0.75))
                .number("extrapolated_volume", Unit.VOLUME, blow.volumeAfter(0))
                .number(
                        "inspired_volume",
                        Unit.VOLUME,
                        Signal.of(found.before(), found.after(), 0).max())
                .flag("fev1_acceptable", fev1)
                .flag("fvc_acceptable", fvc)
                .flag("accepted", fev1 || usable)
                .text(
                        "reason",
                        Stream.of(faults.ofFev1(), usable && !fvc ? Grading.NO_PLATEAU : faults.ofFvc())
                                .filter(reason -> !reason.isEmpty())
                                .distinct()
                                .collect(Collectors.joining(Reasons.SEPARATOR)))
                .build();
    }

    public List<Blow> all() {
        return List.copyOf(all);
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Returns the best values and their grades. */
    public Row summary() {
        return grading.summary(rows);
    }

    /** Says why a value is missing or doubtful. */
    public void warn(Result.Builder result) {
        // A file of one acceptable blow is usually one of several, which a study grades together.
        if (rows.size() != 1
                || !rows.get(0).is("fev1_acceptable")
                || !rows.get(0).is("fvc_acceptable")) {
            grading.warn(rows, result);
        }
        if (mostRemaining > NOTABLE_REMAINDER) {
            result.warn("A blow ends while air still flows. By its slope, about " + Unit.VOLUME.format(mostRemaining)
                    + " more would have come, so the FVC may be too low and FEV1/FVC too high.");
        }
    }
}
