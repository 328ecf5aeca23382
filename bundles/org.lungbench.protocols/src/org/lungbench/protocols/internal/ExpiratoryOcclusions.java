package org.lungbench.protocols.internal;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.station.BreathTracker;
import org.lungbench.station.Instrument;
import org.lungbench.station.OccludingRoutine;
import org.lungbench.station.Routine;

/** Occlusions in quiet expiration. */
public final class ExpiratoryOcclusions extends RintProtocol {
    private static final Setting<String> TRIGGER = Setting.choice(
            "trigger",
            "peak-flow",
            List.of("peak-flow", "flow", "random", "manual"),
            "When in expiration the valve closes");
    private static final Setting<Double> AT_FLOW =
            Setting.number("trigger_flow", Unit.FLOW, 0.3, 1e-4, 10, "flow: the expiratory flow at which it closes");
    private static final Setting<Integer> SEED =
            Setting.integer("seed", 1, 0, Integer.MAX_VALUE, "Seed of the random trigger and of simulated noise");

    /** The peak is known to be past when the flow has fallen to this part of it. */
    private static final double PAST_PEAK = 0.98;
    /** A bump below this part of the last expiration's peak is taken for noise on the way up. */
    private static final double TRUE_PEAK = 0.6;

    @Override
    public List<Setting<?>> settings() {
        return Stream.<Setting<?>>concat(Stream.of(TRIGGER, AT_FLOW, SEED, HOLD), OccludingRoutine.SETTINGS.stream())
                .toList();
    }

    @Override
    public Routine start(Settings settings, Instrument instrument) throws LungbenchException {
        return new OccludingRoutine(settings, instrument, trigger(settings));
    }

    private static Predicate<BreathTracker> trigger(Settings settings) {
        double level = settings.get(AT_FLOW);
        long seed = new SplittableRandom(settings.get(SEED)).nextLong();
        Predicate<BreathTracker> moment =
                switch (settings.get(TRIGGER)) {
                    case "peak-flow" ->
                        breath -> breath.flow() < PAST_PEAK * breath.present().peak()
                                && !(breath.present().peak()
                                        < TRUE_PEAK * breath.lastExpiration().peak());
                    case "flow" -> breath -> breath.flow() >= level;
                    case "random" ->
                        breath -> breath.present().volume()
                                > new SplittableRandom(seed + breath.breaths()).nextDouble(0.1, 0.7)
                                        * breath.lastInspiration().volume();
                    default -> breath -> false;
                };
        return breath -> !breath.isInspiring() && breath.lastInspiration().volume() > 0 && moment.test(breath);
    }
}
