package org.lungbench.station;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * Closes the valve at a moment in the breath, and leaves free breaths between.
 *
 * @since 1.1
 */
public final class OccludingRoutine implements Routine {
    /** How many breaths are left alone between two closures. */
    public static final Setting<Integer> FREE =
            Setting.integer("free_breaths", 1, 0, 100_000, "Breaths that are left alone between two closures");

    private static final Setting<Integer> ENOUGH = Setting.integer(
            "occlusions", 0, 0, Integer.MAX_VALUE, "Accepted occlusions that end the session, or a round; 0 goes on");
    private static final Setting<Double> LEAST_FLOW = Setting.number(
            "min_flow", Unit.FLOW, 0.1, 0, 10, "Neither close at less flow than this, nor accept such a closure");

    /** The settings that it reads. A protocol adds them to its own. */
    public static final List<Setting<?>> SETTINGS = List.of(FREE, ENOUGH, LEAST_FLOW, BreathTracker.LEAST_VOLUME);

    private final BreathTracker breath;
    private final Predicate<BreathTracker> moment;
    private final int free;
    private final int enough;
    private final double leastFlow;
    private long nextBreath;

    /**
     * Takes the trigger, which is asked after every block of samples whether the valve should close now.
     *
     * @throws LungbenchException if the instrument does not measure both pressure and flow
     */
    public OccludingRoutine(Settings settings, Instrument instrument, Predicate<BreathTracker> moment)
            throws LungbenchException {
        instrument.require();
        this.moment = moment;
        breath = new BreathTracker(settings, instrument.rate());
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
                && (enough == 0 || controls.pending() + controls.accepted() < enough)
                && moment.test(breath)) {
            if (!controls.isCurrent()) {
                // The moment has passed unseen. Closing later in this breath would measure at another volume and flow.
                nextBreath = breath.breaths() + 1;
            } else if (controls.canShut()) {
                controls.shut();
                nextBreath = breath.breaths() + 1 + free;
            }
        }
    }

    @Override
    public boolean canFinish() {
        return enough > 0;
    }

    @Override
    public boolean isDone(Controls controls) {
        return enough > 0 && controls.accepted() >= enough;
    }
}
