package org.lungbench.station.internal.protocols;

import java.io.IOException;
import java.util.function.Predicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** Closes the valve at a moment in the breath, and leaves free breaths between. */
final class Occluding implements Routine {
    static final Setting<Integer> FREE =
            Setting.integer("free_breaths", 1, 0, 100_000, "Breaths that are left alone between two closures");
    static final Setting<Integer> ENOUGH = Setting.integer(
            "occlusions", 0, 0, Integer.MAX_VALUE, "Stop after this many accepted occlusions; 0 goes on");
    static final Setting<Double> LEAST_FLOW = Setting.number(
            "min_flow", Unit.FLOW, 0.1, 0, 10, "Neither close at less flow than this, nor accept such a closure");

    private final BreathTracker breath;
    private final Predicate<BreathTracker> moment;
    private final int free;
    private final int enough;
    private final double leastFlow;
    private long nextBreath;

    Occluding(Settings settings, double rate, Predicate<BreathTracker> moment) {
        this.moment = moment;
        breath = new BreathTracker(settings, rate);
        free = settings.get(FREE);
        enough = settings.get(ENOUGH);
        leastFlow = settings.get(LEAST_FLOW);
    }

    @Override
    public void observe(double flow) {
        breath.observe(flow);
    }

    @Override
    public void interrupted(long samples) {
        breath.forget();
    }

    @Override
    public void act(Controls controls) throws IOException, LungbenchException {
        if (breath.breaths() >= nextBreath
                && breath.flow() >= leastFlow
                && controls.canShut()
                && (enough == 0 || controls.pending() + controls.accepted() < enough)
                && moment.test(breath)) {
            controls.shut();
            nextBreath = breath.breaths() + 1 + free;
        }
    }

    @Override
    public boolean isDone(Controls controls) {
        return enough > 0 && controls.accepted() >= enough;
    }
}
