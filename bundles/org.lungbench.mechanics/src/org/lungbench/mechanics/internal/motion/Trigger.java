package org.lungbench.mechanics.internal.motion;

import java.util.List;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.quality.LinearFit;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.mechanics.internal.BreathSignals;

/**
 * Tells whether the patient started a breath. The patient then draws air, or lowers the pressure, before the ventilator
 * raises it. In a passive lung the flow never rises without the pressure.
 */
final class Trigger {
    /** No patient pulls faster than in this time, in s, so a briefer lead of the flow is caused by the sensors. */
    private static final double LEAST_LEAD = 0.015;

    /** The state before the ventilator's start is the mean over this time, in s. */
    private static final double JUST_BEFORE = 0.03;

    /** It is compared with the course of the expiration from this long before, in s, up to half as long before. */
    private static final double COURSE = 0.5;

    /** That course takes at most this part of the expiration, whose start is left out. */
    private static final double OF_EXPIRATION = 0.6;

    /** The ventilator's start is the vertex of a parabola through these two parts of the pressure's rise. */
    private static final double LOW = 0.03;

    private static final double HIGH = 0.12;

    /** That vertex lies at most this long before the lower part, in s. A slower rise is slowed by an effort. */
    private static final double SOFTEST = 0.06;

    /** The ventilator has started for certain once the pressure has made this part of its rise. */
    private static final double RISEN = 0.25;

    /** A trigger draws at least this part of the peak flow, or lowers the pressure by this part of its rise. */
    private static final double LEAST_PULL = 0.02;

    /** It also stands out from the earlier course by this many SDs of the noise. */
    private static final double OVER_NOISE = 3.5;

    /** Two cycles of a ventilator's clock differ by under this part, and this many samples. */
    private static final double ALIKE = 0.02;

    private static final double ALIKE_SAMPLES = 2;
    /** The rate is judged from this many pairs of cycles on. */
    private static final int FEWEST = 5;

    private final BreathSignals signals;
    private final int lead;
    private final int width;
    private final int end;

    private Trigger(BreathSignals signals, int lead, double rate, double delay) {
        this.signals = signals;
        this.lead = lead;
        width = (int) Math.max(1, Math.min(lead / 4, JUST_BEFORE * rate));
        // A flow that lags is usually smoothed as well, which blurs its edge by about half the lag.
        end = (int) Math.round(ventilatorStart(signals.pressure(), 2 * lead, SOFTEST * rate)
                - LEAST_LEAD * rate
                - Math.max(0, delay) / 2);
    }

    /**
     * Judges a breath.
     *
     * @param expiration the number of samples in the expiration before it
     * @param delay by how many samples the pressure was moved to meet the flow
     * @param resistance roughly that of the lung, in Pa·s/L
     */
    static boolean startedByPatient(
            Signal pressure, Breathing breathing, Breath breath, int expiration, double delay, double resistance) {
        double rate = breathing.rate();
        int lead = (int) Math.min(Math.min(COURSE * rate, OF_EXPIRATION * expiration), breath.start() / 2);
        if (lead < 4) {
            return false;
        }
        Span span = new Span(breath.start() - 2 * lead, breath.expirationStart());
        Trigger trigger = new Trigger(BreathSignals.of(pressure, breathing, span), lead, rate, delay);
        return trigger.end >= lead && (trigger.drawsAir(resistance) || trigger.lowersPressure());
    }

    /** Tells whether most cycles differ in length from the next. A patient never keeps the rate of a clock. */
    static boolean isIrregular(List<Breath> breaths) {
        int pairs = 0;
        int unlike = 0;
        for (int k = 1; k < breaths.size(); k++) {
            if (breaths.get(k - 1).followed() && breaths.get(k).followed()) {
                int length = breaths.get(k).span().length();
                pairs++;
                unlike +=
                        Math.abs(breaths.get(k - 1).span().length() - length) > ALIKE * length + ALIKE_SAMPLES ? 1 : 0;
            }
        }
        return pairs >= FEWEST && 2 * unlike > pairs;
    }

    private boolean drawsAir(double resistance) {
        Signal flow = signals.flow();
        double drawn =
                Math.min(justBefore(flow), justBefore(flow) - earlier(flow).median());
        double pushed =
                justBefore(signals.pressure()) - earlier(signals.pressure()).median();
        return drawn > Math.max(LEAST_PULL * flow.max(), OVER_NOISE * noise(earlier(flow)))
                && pushed < Math.max(resistance * drawn / 2, noise(earlier(signals.pressure())));
    }

    /** A pressure that is still falling from the last inspiration is expected to go on falling. */
    private boolean lowersPressure() {
        Signal earlier = earlier(signals.pressure());
        int half = earlier.size() / 2;
        double slope = Math.min(0, (earlier.mean(half, 2 * half) - earlier.mean(0, half)) / half);
        double expected = earlier.mean(0, earlier.size()) + slope * (lead - half - width / 2.0);
        double rise = signals.pressure().slice(end, signals.size()).max() - earlier.median();
        return expected - justBefore(signals.pressure()) > Math.max(LEAST_PULL * rise, OVER_NOISE * noise(earlier));
    }

    private double justBefore(Signal signal) {
        return signal.mean(end - width, end);
    }

    private Signal earlier(Signal signal) {
        return signal.slice(end - lead, end - lead / 2);
    }

    /** The SD of a mean of as many samples as {@link #justBefore} takes, from the changes between such means. */
    private double noise(Signal earlier) {
        Signal changes = Signal.generate(earlier.size() - width, i -> earlier.get(i + width) - earlier.get(i));
        return LinearFit.spread(changes) / Math.sqrt(2 * width);
    }

    /** Where the pressure begins its rise, given the sample at which the flow turns inspiratory. */
    private static double ventilatorStart(Signal pressure, int flowStart, double softest) {
        double base = pressure.slice(3 * flowStart / 4, flowStart).median();
        double rise = pressure.slice(flowStart, pressure.size()).max() - base;
        int risen = lastBelow(pressure, base + RISEN * rise, flowStart);
        while (risen + 1 < pressure.size() && pressure.get(risen) < base + RISEN * rise) {
            risen++;
        }
        int high = lastBelow(pressure, base + HIGH * rise, risen);
        int low = lastBelow(pressure, base + LOW * rise, high);
        return low - Math.min(softest, (high - low) / (Math.sqrt(HIGH / LOW) - 1));
    }

    private static int lastBelow(Signal signal, double level, int from) {
        int at = from;
        while (at > 0 && signal.get(at) > level) {
            at--;
        }
        return at;
    }
}
