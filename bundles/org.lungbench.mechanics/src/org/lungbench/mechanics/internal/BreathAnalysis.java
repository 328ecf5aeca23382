package org.lungbench.mechanics.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Pieces;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** What the analyses of this bundle share: they find the breaths first, and fail in the same words without any. */
abstract class BreathAnalysis implements Analysis {
    static final Field TIME = new Field("time", Unit.TIME);
    /**
     * End-expiratory pressure is the median over this time before the next breath, or a third of a shorter expiration.
     */
    private static final double PEEP_WINDOW = 0.15;

    /** An offset is warned of from this part of the mean inspiratory flow, and volumes that differ by this part. */
    private static final double NOTABLE_OFFSET = 0.02;

    private static final double NOTABLE_IMBALANCE = 0.1;

    /**
     * One piece of a recording.
     *
     * @param breathing all its breaths, with those in its overlap
     * @param own the run of those that this piece reports
     */
    record Part(Pieces pieces, Breathing breathing, List<Breath> own) {
        Recording recording() {
            return pieces.recording();
        }

        /** Picks those that this piece reports from a list with one entry for each of its breaths. */
        <T> List<T> ownOf(List<T> forEachBreath) {
            int first = own.isEmpty() ? 0 : breathing.breaths().indexOf(own.get(0));
            return forEachBreath.subList(first, first + own.size());
        }
    }

    /** What an analysis has found so far. It keeps no samples, so that a recording may be of any length. */
    interface Tally {
        /** Adds the rows and figures of one piece, which may have no breaths. */
        void add(Part part) throws LungbenchException;

        /** Adds the summary and the warnings. Takes the usual offset of the flow, in L/s. */
        void finish(Recording whole, double offset) throws LungbenchException;
    }

    private final List<Setting<?>> settings;

    BreathAnalysis(Setting<?>... own) {
        settings = Stream.concat(Stream.of(own), Breathing.SETTINGS.stream()).toList();
    }

    @Override
    public final List<Setting<?>> settings() {
        return settings;
    }

    @Override
    public final void analyze(Recording recording, Settings values, Result.Builder result, Progress progress)
            throws LungbenchException {
        Tally tally = start(values, result);
        Signal.Builder offsets = new Signal.Builder();
        Signal.Builder meanFlows = new Signal.Builder();
        Signal.Builder balances = new Signal.Builder();
        for (Pieces pieces = new Pieces(recording, progress); pieces.next(); ) {
            Breathing breathing = Breathing.of(pieces.recording(), values);
            List<Breath> own = pieces.own(breathing.breaths(), Breath::span);
            tally.add(new Part(pieces, breathing, own));
            for (Breath breath : own) {
                offsets.add(breathing.offset(breath.start()));
                meanFlows.add(breath.inspiredVolume() * recording.rate() / (breath.inspirationEnd() - breath.start()));
                balances.add(breath.expiredVolume() / breath.inspiredVolume());
            }
        }
        int count = offsets.size();
        double offset = offsets.build().median();
        tally.finish(recording, offset);
        if (count == 0) {
            result.fail("no breath was found: the flow has no whole inspiration that stands out from its"
                    + " noise and is followed by an expiration");
            return;
        }
        if (values.get(Breathing.FLOW_OFFSET).isNaN()
                && Math.abs(offset) > NOTABLE_OFFSET * meanFlows.build().median()) {
            result.warn("An offset or steady leak of " + Unit.FLOW.format(offset)
                    + " was taken off the flow; --set flow_offset=0 keeps it.");
        }
        double imbalance = balances.build().median() - 1;
        if (Math.abs(imbalance) > NOTABLE_IMBALANCE && count > 2) {
            result.warn("The expired volume is " + Math.round(100 * Math.abs(imbalance)) + " % "
                    + (imbalance < 0 ? "below" : "above")
                    + " the inspired, which points to a leak or an uneven flow calibration.");
        }
    }

    /** Starts the work on one recording. */
    abstract Tally start(Settings values, Result.Builder result);

    /** Returns the median of one field of some rows. */
    static double medianOf(List<Row> rows, String name) {
        return median(rows, row -> row.number(name));
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return each(items, value).median();
    }

    static <T> Signal each(List<T> items, ToDoubleFunction<T> value) {
        return Signal.generate(items.size(), i -> value.applyAsDouble(items.get(i)));
    }

    /** Returns the pressure in the last moments before a sample, which should end an expiration of some length. */
    static double endExpiratory(Recording recording, Signal pressure, int end, int expirationLength) {
        int length = Math.max(1, Math.min(recording.samplesIn(PEEP_WINDOW), expirationLength / 3));
        return pressure.slice(Math.max(0, end - length), end).median();
    }

    static Figure.Series trace(String name, Recording recording, Signal signal, Span span) {
        return new Figure.Series(
                name,
                Figure.Style.LINE,
                recording.times().slice(span.from(), span.to()),
                signal.slice(span.from(), span.to()));
    }
}
