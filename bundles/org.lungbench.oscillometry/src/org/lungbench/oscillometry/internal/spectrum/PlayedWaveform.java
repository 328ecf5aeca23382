package org.lungbench.oscillometry.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.PlayedPeriod;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;

/**
 * The stretches in which a ventilator really played a waveform, as the station has marked them.
 *
 * @param runs whole periods that follow one another without a break
 * @param excitation the waveform's tones and its period
 */
public record PlayedWaveform(List<Span> runs, Excitation excitation) {
    /** Periods that are this close, in s, belong to one run. */
    private static final double ADJACENT = 0.002;
    /** The lung still settles in the first period of a run, which is left out if this many others remain. */
    private static final int ENOUGH_WITHOUT_FIRST = 2;

    /**
     * Finds them within a span, unless the recording does not tell of a waveform.
     *
     * @throws LungbenchException if it does, and no whole period was played there
     */
    public static Optional<PlayedWaveform> in(Recording recording, Span span) throws LungbenchException {
        Optional<List<PlayedPeriod>> marked = PlayedPeriod.in(recording);
        if (marked.isEmpty()) {
            return Optional.empty();
        }
        List<PlayedPeriod> periods = marked.get().stream()
                .filter(each -> index(recording, each.time()) >= span.from()
                        && index(recording, each.time() + each.duration()) <= span.to())
                .toList();
        if (periods.isEmpty()) {
            throw new LungbenchException(
                    Cause.TOO_FEW,
                    "a waveform was sent to the ventilator, but no whole period of it was seen"
                            + " to play; record for longer, and see the session's alarms");
        }
        PlayedPeriod first = periods.get(0);
        if (periods.stream()
                .anyMatch(each -> Math.abs(each.duration() - first.duration()) > ADJACENT
                        || !each.harmonics().equals(first.harmonics()))) {
            throw new LungbenchException(
                    Excitation.TONES,
                    "several waveforms were played",
                    Remedy.read("from", "", "chooses where one begins"),
                    Remedy.read("to", "", "chooses where it ends"));
        }
        List<Span> runs = new ArrayList<>();
        int from = 0;
        for (int k = 1; k <= periods.size(); k++) {
            double end = periods.get(k - 1).time() + first.duration();
            if (k == periods.size() || Math.abs(periods.get(k).time() - end) > ADJACENT) {
                int settled = k - from > ENOUGH_WITHOUT_FIRST ? from + 1 : from;
                runs.add(new Span(index(recording, periods.get(settled).time()), index(recording, end)));
                from = k;
            }
        }
        double[] hertz = Signal.of(first.harmonics(), cycles -> cycles / first.duration())
                .toArray();
        return Optional.of(new PlayedWaveform(runs, new Excitation(hertz, first.duration(), true)));
    }

    private static int index(Recording recording, double time) {
        return (int) Math.round((time - recording.time(0)) * recording.rate());
    }
}
