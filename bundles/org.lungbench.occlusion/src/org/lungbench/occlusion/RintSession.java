package org.lungbench.occlusion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * Every occlusion of a recording, screened and read by one {@link RintAlgorithm}.
 *
 * <pre>{@code
 * RintSession session = RintSession.of(recording, Settings.defaults(RintSession.SETTINGS), Progress.NONE);
 * double rint = session.statistics().median();
 * }</pre>
 *
 * @since 1.1
 */
public final class RintSession {
    /** Chooses the algorithm, whose own settings come with it. */
    public static final Setting<String> ALGORITHM =
            RintAlgorithm.POINT.selector("algorithm", "How the pressure step is read");

    /** The resistance that is taken off each value. */
    public static final Setting<Double> APPARATUS = Setting.number(
            "apparatus",
            Unit.RESISTANCE,
            0,
            0,
            1e6,
            "Resistance between the pressure port and the subject, which is subtracted");

    private static final String BOTH = "both";
    /**
     * Chooses the phase of the breath whose occlusions count.
     *
     * @since 1.2
     */
    public static final Setting<String> PHASE =
            Setting.choice("phase", BOTH, List.of(BOTH, "expiration", "inspiration"), "Which occlusions count");

    /** The settings that {@link #of} reads. An analysis adds them to its own. */
    public static final List<Setting<?>> SETTINGS = Stream.<Setting<?>>concat(
                    Stream.of(ALGORITHM, APPARATUS, PHASE), Screening.SETTINGS.stream())
            .toList();

    /** A step counts if it is this many SDs of the pressure's noise. */
    private static final double OVER_NOISE = 3;

    /** The slope of the flow before a closure is fitted over this time, in s. */
    private static final double SLOPE_WINDOW = 0.03;

    /** A filter is warned of if it biases the flow by this part. */
    private static final double NOTABLE_BIAS = 0.04;

    /**
     * The accepted values of a session, in Pa·s/L. The measures of spread are NaN for fewer than two.
     *
     * @param count how many there are
     * @param median which is the value to report
     * @param mean their mean
     * @param sd with n − 1 in the denominator
     * @param interquartileRange with the quartiles as R and NumPy give them
     */
    public record Statistics(int count, double median, double mean, double sd, double interquartileRange) {
        /** Summarises some values. */
        public static Statistics of(Signal values) {
            boolean several = values.size() > 1;
            return new Statistics(
                    values.size(),
                    values.median(),
                    values.mean(0, values.size()),
                    several ? Math.sqrt(StatUtils.variance(values.toArray())) : Double.NaN,
                    several ? values.quantile(3.0 / 4) - values.quantile(1.0 / 4) : Double.NaN);
        }
    }

    private final Occlusions found;
    private final List<RintMeasurement> all;

    private RintSession(Occlusions found, List<RintMeasurement> all) {
        this.found = found;
        this.all = List.copyOf(all);
    }

    /**
     * Finds, screens and reads the occlusions.
     *
     * @param settings values for at least {@link #SETTINGS}
     * @throws LungbenchException if the recording lacks pressure or flow, or the algorithm breaks
     */
    public static RintSession of(Recording recording, Settings settings, Progress progress) throws LungbenchException {
        Contribution<RintAlgorithm> algorithm = RintAlgorithm.POINT.get(settings.get(ALGORITHM));
        algorithm.call(each -> {
            each.check(settings);
            return true;
        });
        Occlusions stops = Occlusions.of(recording, settings, progress);
        OcclusionSignals signals = stops.signals();
        Occlusions found = stops.pauses() > 0 && algorithm.attribute("pauses").equals("true")
                ? new Occlusions(signals, OcclusionSearch.find(signals, Progress.NONE), 0)
                : stops;
        List<OcclusionFinding<StepReading>> findings = algorithm.call(each -> OcclusionFinding.all(
                recording, found, settings, (occlusion, until) -> read(occlusion, each, signals, settings)));
        List<RintMeasurement> all = new ArrayList<>();
        for (OcclusionFinding<StepReading> each : findings) {
            double rint = each.value().map(StepReading::resistance).orElse(Double.NaN) - settings.get(APPARATUS);
            all.add(new RintMeasurement(each.occlusion(), each.value(), each.rejection(), rint));
        }
        return new RintSession(found, all);
    }

    private static StepReading read(
            Occlusion occlusion, RintAlgorithm algorithm, OcclusionSignals signals, Settings settings)
            throws Rejection {
        if (!List.of(BOTH, occlusion.phase()).contains(settings.get(PHASE))) {
            throw new Rejection("other phase", "it falls in " + occlusion.phase());
        }
        StepReading reading = algorithm.read(occlusion, signals, settings);
        if (!Double.isFinite(reading.resistance())) {
            throw new Rejection(Cause.GAP, "cut off", "samples are missing");
        }
        if (reading.step() <= OVER_NOISE * signals.noise().coarsePressure()) {
            throw new Rejection(
                    "no pressure step",
                    "it reads " + Unit.PRESSURE.format(reading.step()) + ", which is not above the noise");
        }
        if (reading.resistance() <= settings.get(APPARATUS)) {
            throw new Rejection(
                    "below the apparatus",
                    "the whole resistance is only " + Unit.RESISTANCE.format(reading.resistance()));
        }
        return reading;
    }

    /** Returns the pressure and the flow that were read. */
    public OcclusionSignals signals() {
        return found.signals();
    }

    /** Returns the occlusions in order, rejected ones too. */
    public List<RintMeasurement> all() {
        return all;
    }

    /** Returns those that gave a value. */
    public List<RintMeasurement> accepted() {
        return all.stream().filter(RintMeasurement::isAccepted).toList();
    }

    /** Summarises the accepted values. */
    public Statistics statistics() {
        return Statistics.of(Signal.of(accepted(), RintMeasurement::rint));
    }

    /** Tells whether ringing has visibly moved any reading. */
    public boolean rings() {
        return all.stream().flatMap(each -> each.reading().stream()).anyMatch(StepReading::ringing);
    }

    /**
     * Warns of a low rate, of ringing and of a pressure that is read before it has equilibrated. It fails the result if
     * no occlusion is accepted.
     */
    public void explain(Result.Builder result) {
        if (signals().isCoarse()) {
            result.warn(
                    Cause.SAMPLING,
                    "At " + Unit.FREQUENCY.format(signals().rate())
                            + " the closure is poorly resolved; Rint needs 200 Hz or more.");
        }
        if (rings()) {
            result.warn(
                    Cause.RINGING,
                    "The pressure still rings at the first point, so this value may be far off.",
                    algorithmThat("averages", "averages the ringing out"));
        }
        warnOfFilteredFlow(result);
        Equilibration.warn(this, result);
        found.explain(all.stream().flatMap(each -> each.rejection().stream()).toList(), result);
    }

    /** A filter spreads the fall of the flow over both sides of the closure, so the flow is read too early. */
    private void warnOfFilteredFlow(Result.Builder result) {
        List<Occlusion> used =
                accepted().stream().map(RintMeasurement::occlusion).toList();
        double early = Signal.medianOf(used, each -> (each.shut() - each.start()) / 2 - riseTime(each));
        double growth = Signal.medianOf(used, each -> growth(each.before()));
        if (early > 1 / signals().rate() && Math.abs(early * growth) > NOTABLE_BIAS) {
            result.warn(
                    Cause.FILTERING,
                    "The flow stops more slowly than the pressure steps, so it is filtered. It was"
                            + " still changing at the closure, which may bias Rint by "
                            + Numbers.percent(Math.abs(early * growth)) + " or more.");
        }
    }

    /** Returns the slope of the flow before a closure as a part of that flow, in 1/s. */
    private double growth(Occlusion.Before before) {
        Curve flow = signals().flow().fit(before.time() - SLOPE_WINDOW, before.time(), 1);
        return flow.slope() / before.flow();
    }

    /** Returns the time in which the pressure goes from a quarter to three quarters of its first peak, in s. */
    private double riseTime(Occlusion occlusion) {
        Trace pressure = signals().pressure();
        Occlusion.Step step = occlusion.step();
        double level = (occlusion.before().pressure() + 3 * pressure.at(step.peak())) / 4;
        return pressure.reaches(level, occlusion.direction(), step.quarter(), step.peak()) - step.quarter();
    }

    /** Proposes the first algorithm that has an attribute, if there is one. */
    static Remedy[] algorithmThat(String attribute, String effect) {
        return RintAlgorithm.POINT.usable().stream()
                .filter(each -> each.attribute(attribute).equals("true"))
                .limit(1)
                .map(each -> Remedy.set(ALGORITHM, each.id(), effect))
                .toArray(Remedy[]::new);
    }
}
