package org.lungbench.mechanics.internal.motion;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Exclusions;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.mechanics.internal.BreathAnalysis;
import org.lungbench.mechanics.internal.BreathSignals;
import org.lungbench.mechanics.internal.PassiveLung;

/** Fits the equation of motion to each breath of a recording, and judges whether the breath meets its assumptions. */
final class BreathFitter {
    static final Setting<Boolean> FLOW_DEPENDENT =
            Setting.flag("flow_dependent", false, "Add Rohrer's term K2·Q·|Q| to the resistance");
    static final Setting<Double> MIN_R_SQUARED =
            Setting.number("min_r_squared", Unit.NONE, 0.8, 0, 1, "Reject a breath whose fit explains less");
    static final Setting<Boolean> KEEP_EFFORT = Setting.flag(
            "keep_effort", false, "Accept triggered breaths and those with an effort, although that biases the values");
    static final Setting<String> OESOPHAGEAL = Setting.text(
            "oesophageal",
            "auto",
            "The column with the oesophageal pressure, or none; auto takes the one found on import");

    /** A breath that departs from a passive lung by this part of its pressure's range has an effort. */
    private static final double EFFORT = 0.035;

    /** So has one that departs by this part, and this many times as far as the recording's calmest quarter. */
    private static final double WEAK_EFFORT = 0.008;

    private static final double OVER_CALM = 2.5;

    /** A departure of this part may be a weak effort. It is warned of, and rejected if the patient is active. */
    static final double DOUBTFUL = 0.012;

    /** A patient who triggers this part of the breaths is taken to be active throughout. */
    private static final double MANY = 1.0 / 3;

    /** Among an active patient's breaths, fewer than this many that look passive do so by chance. */
    private static final int FEWEST_PASSIVE = 3;

    /**
     * A delay between the channels can make the resistance negative, by at most this time, in s, times the elastance.
     */
    private static final double LONGEST_DELAY = 0.1;

    /** The heartbeat in the oesophageal pressure may raise the lung's values above the whole system's by this part. */
    private static final double PULL = 0.12;

    /** From this many samples on, the fits repay sharing them among the cores. */
    private static final int SHARED_FROM = 500_000;

    private static final Finding TRIGGERED =
            Finding.rejected(Cause.EFFORT, "triggered", "the patient's effort starts the breath");
    private static final Finding PULLS =
            Finding.rejected(Cause.EFFORT, "the oesophageal pressure falls as the lung fills");
    private static final Finding DEPARTS = Finding.rejected(
            Cause.EFFORT, "the pressure departs from that of a passive lung, or the patient starts other breaths");
    private static final Finding NOT_PASSIVE = Finding.rejected(
            Cause.EFFORT,
            "not passive",
            "the pressure does not rise with volume and flow, as under the subject's own effort");
    private static final Finding NO_FIT =
            Finding.rejected(Cause.POOR_FIT, "no fit", "samples are missing, or too few, or the pressure is constant");

    private final Recording recording;
    private final Breathing breathing;
    private final Settings settings;
    private final Optional<Signal> airway;
    private final Optional<Signal> transpulmonary;
    private final double delay;

    /** Aligns the pressures of a piece with its flow, and tells the result of any delay. */
    BreathFitter(BreathAnalysis.Part part, Settings settings, Result.Builder result) throws LungbenchException {
        this.settings = settings;
        recording = part.recording();
        breathing = part.breathing();
        Optional<Channel> oesophageal = oesophageal(recording, settings.get(OESOPHAGEAL));
        Optional<Signal> mouth = oesophageal.isEmpty()
                ? Optional.of(recording.pressure())
                : recording
                        .find(Role.PRESSURE)
                        .filter(each -> each != oesophageal.get())
                        .map(Channel::signal);
        Optional<Signal> across = oesophageal.map(pleural -> Signal.generate(
                recording.size(),
                i -> (mouth.isPresent() ? mouth.get().get(i) : 0)
                        - pleural.signal().get(i)));
        delay = part.delay(across.or(() -> mouth).orElseThrow(), settings, result);
        airway = mouth.map(each -> each.later(delay));
        transpulmonary = across.map(each -> each.later(delay));
    }

    private static Optional<Channel> oesophageal(Recording recording, String name) throws LungbenchException {
        boolean auto = name.equals("auto");
        Optional<Channel> found = recording.channels().stream()
                .filter(each ->
                        auto ? each.isOesophagealPressure() : each.name().equalsIgnoreCase(name))
                .filter(each -> each.unit().isCompatible(Unit.PRESSURE))
                .findFirst();
        if (found.isEmpty() && !auto && !name.equals("none")) {
            throw new LungbenchException(
                    Cause.CHANNEL,
                    "there is no column '" + name + "' with a unit of pressure to take as the oesophageal one");
        }
        return found;
    }

    boolean hasAirwayPressure() {
        return airway.isPresent();
    }

    boolean hasOesophagealPressure() {
        return transpulmonary.isPresent();
    }

    /** Returns a breath's signals, with the airway pressure or the one across the lung. */
    BreathSignals signals(Breath breath, boolean lung) {
        return BreathSignals.of((lung ? transpulmonary : airway).orElseThrow(), breathing, breath.span());
    }

    List<FittedBreath> fitAll() throws UsageException {
        List<Breath> breaths = breathing.breaths();
        List<Screened> screened = forEachBreath(this::screen);
        double most = mostDeparture(
                Signal.of(screened, Screened::departure),
                screened.stream().map(Screened::triggered).toList());
        Exclusions exclusions = Exclusions.of(settings);
        return forEachBreath(
                k -> fit(breaths.get(k), screened.get(k), screened.get(k).departure() > most, exclusions));
    }

    private <T> List<T> forEachBreath(IntFunction<T> work) {
        IntStream indices = IntStream.range(0, breathing.breaths().size());
        return (recording.size() > SHARED_FROM ? indices.parallel() : indices)
                .mapToObj(work)
                .toList();
    }

    /** The largest departure of a passive breath in this recording. */
    private double mostDeparture(Signal departures, List<Boolean> triggered) {
        int count = departures.size();
        double byShape = Math.min(EFFORT, Math.max(WEAK_EFFORT, OVER_CALM * departures.quantile(0.25)));
        int seen = Collections.frequency(triggered, true);
        if (seen < MANY * count) {
            // If no clock sets the rate, the patient starts the other breaths too, with triggers too brief to show.
            return seen > 1 && Trigger.isIrregular(breathing.breaths()) ? Double.NEGATIVE_INFINITY : byShape;
        }
        // Where the patient starts many breaths, one that departs like those has an effort too, even without a trigger.
        double ofTriggered = Signal.generate(count, k -> triggered.get(k) ? departures.get(k) : Double.NaN)
                .median();
        double most = Math.min(Math.min(byShape, DOUBTFUL), Math.max(WEAK_EFFORT, ofTriggered) / 2);
        long passive = IntStream.range(0, count)
                .filter(k -> !triggered.get(k) && departures.get(k) <= most)
                .count();
        return passive < Math.min(FEWEST_PASSIVE, MANY * count) ? Double.NEGATIVE_INFINITY : most;
    }

    /** What one breath shows of an effort, with its plain fit. */
    private record Screened(Optional<EquationOfMotion> plain, double departure, boolean triggered) {}

    private Screened screen(int index) {
        if (airway.isEmpty()) {
            return new Screened(Optional.empty(), Double.NaN, false);
        }
        Breath breath = breathing.breaths().get(index);
        Breath before = breathing.breaths().get(Math.max(0, index - 1));
        BreathSignals signals = signals(breath, false);
        Optional<EquationOfMotion> plain = EquationOfMotion.fit(signals, false);
        int expiration = before.end() - before.expirationStart();
        boolean triggered = plain.filter(fit -> isDriven(breath, fit))
                .filter(fit ->
                        Trigger.startedByPatient(airway.get(), breathing, breath, expiration, delay, fit.resistance()))
                .isPresent();
        return new Screened(plain, PassiveLung.departure(signals), triggered);
    }

    private FittedBreath fit(Breath breath, Screened screened, boolean departs, Exclusions exclusions) {
        boolean triggered = screened.triggered();
        List<Finding> unusable =
                BreathAnalysis.unusable(recording, exclusions, recording.time(breath.start()), breath.span());
        Optional<EquationOfMotion> lung = transpulmonary
                .filter(pressure -> unusable.isEmpty())
                .flatMap(pressure -> EquationOfMotion.fit(signals(breath, true), settings.get(FLOW_DEPENDENT)))
                .filter(each -> fault(breath, each).isEmpty());
        if (airway.isEmpty()) {
            Finding why = Finding.rejected(Cause.CHANNEL, "no airway pressure", "only the lung is fitted");
            return new FittedBreath(breath, Optional.empty(), lung, false, false, Double.NaN, Double.NaN, List.of(why));
        }
        BreathSignals signals = signals(breath, false);
        Optional<EquationOfMotion> fit =
                settings.get(FLOW_DEPENDENT) ? EquationOfMotion.fit(signals, true) : screened.plain();
        boolean driven = fit.filter(each -> isDriven(breath, each)).isPresent();
        boolean pulls = fit.isPresent() && lung.isPresent() && chestWallPulls(fit.get(), lung.get());
        boolean effort = triggered || pulls || departs && unusable.isEmpty();
        List<Finding> rejections = unusable;
        if (unusable.isEmpty() && driven && effort && !settings.get(KEEP_EFFORT)) {
            rejections = List.of(triggered ? TRIGGERED : pulls ? PULLS : DEPARTS);
        } else if (unusable.isEmpty()) {
            rejections = fit.map(each -> fault(breath, each)).orElse(List.of(NO_FIT));
        }
        int inspiration = breath.inspirationEnd() - breath.start();
        double work = unusable.isEmpty() && driven
                ? signals.pressure().slice(0, inspiration).dot(signals.flow()) / recording.rate()
                : Double.NaN;
        return new FittedBreath(breath, fit, lung, triggered, effort, screened.departure(), work, rejections);
    }

    /** A passive chest wall adds to the lung's resistance and elastance. Only muscles take away from them. */
    private static boolean chestWallPulls(EquationOfMotion whole, EquationOfMotion lung) {
        return whole.resistance() < (1 - PULL) * lung.resistance() || whole.elastance() < (1 - PULL) * lung.elastance();
    }

    private List<Finding> fault(Breath breath, EquationOfMotion fit) {
        if (!isDriven(breath, fit)) {
            return List.of(NOT_PASSIVE);
        } else if (fit.rSquared() < settings.get(MIN_R_SQUARED)) {
            String details = "r² is " + Numbers.brief(Math.round(fit.rSquared() * 100) / 100.0)
                    + ", through noise, an effort or a delay between the channels";
            return List.of(Finding.rejected(Cause.POOR_FIT, details).or(Cause.NOISE, Cause.EFFORT, Cause.DELAY));
        }
        return List.of();
    }

    /** With a spontaneous breath through an open apparatus, the pressure is all resistive and has the wrong sign. */
    private static boolean isDriven(Breath breath, EquationOfMotion fit) {
        return fit.elastance() * breath.inspiredVolume() > fit.rms()
                && fit.resistance() > -LONGEST_DELAY * fit.elastance();
    }

    /** Returns the delay that was corrected, in samples. */
    double delay() {
        return delay;
    }
}
