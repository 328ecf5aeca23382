package org.lungbench.interrupter.internal.rint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.interrupter.internal.occlusion.Occlusion;
import org.lungbench.interrupter.internal.occlusion.OcclusionSearch;
import org.lungbench.interrupter.internal.occlusion.Rejection;
import org.lungbench.interrupter.internal.occlusion.Screening;
import org.lungbench.interrupter.internal.occlusion.Signals;

/**
 * Every occlusion of a recording, screened and read.
 *
 * @param signals the recording's pressure and flow
 * @param all the occlusions in order, rejected ones too
 */
public record Session(Signals signals, List<Measurement> all) {
    /** The settings that {@link #of} reads. */
    public static final List<Setting<?>> SETTINGS = RintSettings.ALL;

    private static final double LOWEST_RATE = 200;

    public static Session of(Recording recording, Settings settings, Progress progress) throws LungbenchException {
        Signals signals = Signals.of(recording.pressure(), recording.flow(), recording.rate());
        StepReader reader = new StepReader(signals, settings);
        Screening screening = new Screening(recording, signals, settings);
        List<Measurement> all = new ArrayList<>();
        for (Occlusion occlusion : OcclusionSearch.find(signals, progress)) {
            all.add(measure(occlusion, screening, reader, settings));
        }
        return new Session(signals, all);
    }

    private static Measurement measure(Occlusion occlusion, Screening screening, StepReader reader, Settings settings)
            throws LungbenchException {
        try {
            screening.check(occlusion);
            if (!List.of("both", occlusion.phase()).contains(settings.get(RintSettings.PHASE))) {
                throw new Rejection("other phase", "it falls in " + occlusion.phase());
            }
            Reading reading = reader.read(occlusion);
            double rint = reading.resistance() - settings.get(RintSettings.APPARATUS);
            if (rint <= 0) {
                throw new Rejection(
                        "below the apparatus",
                        "the whole resistance is only " + Unit.RESISTANCE.format(reading.resistance()));
            }
            return new Measurement(occlusion, Optional.of(reading), Optional.empty(), rint);
        } catch (Rejection rejection) {
            return new Measurement(occlusion, Optional.empty(), Optional.of(rejection), Double.NaN);
        }
    }

    public List<Measurement> accepted() {
        return all.stream().filter(Measurement::isAccepted).toList();
    }

    /** Tells whether ringing has visibly moved any reading. */
    public boolean rings() {
        return all.stream().flatMap(each -> each.reading().stream()).anyMatch(Reading::ringing);
    }

    /** Warns of a low rate, and fails the result if no occlusion is accepted. */
    public void explain(Result.Builder result) {
        if (signals.rate() < 0.995 * LOWEST_RATE) {
            result.warn("At " + Unit.FREQUENCY.format(signals.rate())
                    + " the closure is poorly resolved; Rint needs 200 Hz or more.");
        }
        if (rings()) {
            result.warn("The pressure still rings at the first point, so this value may be far off; --set"
                    + " algorithm=curvilinear averages the ringing out.");
        }
        if (accepted().isEmpty()) {
            result.fail(Rejection.whyNone(
                    signals,
                    all.stream().flatMap(each -> each.rejection().stream()).toList()));
        }
    }
}
