package org.lungbench.core.quality;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

/**
 * How much later a channel is recorded than the pressure, and what is done about it. Every method follows the one
 * policy of {@link #settle}, and then moves a channel with {@code Signal.later}.
 *
 * @param seconds the delay to correct, which is 0 if none is stated or clearly found
 * @param finding what the result must say about it
 * @since 1.2
 */
public record Delay(double seconds, Optional<Finding> finding) {
    /** The delay of the flow. */
    public static final Setting<Double> FLOW = setting("flow");

    /** Declares the delay of a channel, under a name such as {@code box_delay}. */
    public static Setting<Double> setting(String channel) {
        String help = "How much later the " + channel + " is recorded than the pressure; auto estimates it";
        return Setting.number(channel + "_delay", Unit.TIME, Double.NaN, -2, 2, help);
    }

    /**
     * Uses a stated delay, or else corrects one that is clearly found, with a note. A delay that is left gives a
     * warning: one that is only suspected, or one that clearly differs from the stated one.
     *
     * @param channel its name in the findings
     * @param tolerance a smaller delay, in s, is not mentioned
     * @param estimator gives the whole delay, when it is told the stated one in s, or 0
     */
    public static Delay settle(
            String channel,
            Setting<Double> setting,
            Settings settings,
            double tolerance,
            DoubleFunction<DelayEstimate> estimator) {
        boolean stated = !settings.get(setting).isNaN();
        double assumed = stated ? settings.get(setting) : 0;
        DelayEstimate found = estimator.apply(assumed);
        boolean corrected = found.clear() && !stated;
        double seconds = corrected ? found.seconds() : assumed;
        if (!(Math.abs(found.seconds() - assumed) >= tolerance) || stated && !found.clear()) {
            return new Delay(seconds, Optional.empty());
        }
        double ms = 1000 * found.seconds();
        double rounded = Math.abs(ms) < 10 ? Math.round(10 * ms) / 10.0 : Math.round(ms);
        String text = rounded == 0
                ? "The " + channel + " shows no delay. "
                : "The " + channel + (found.clear() ? " seems to " : " may ") + (ms < 0 ? "lead" : "lag")
                        + " the pressure by " + Numbers.brief(Math.abs(rounded))
                        + " ms, through a delay or a sensor's filter. ";
        Finding finding = corrected
                ? Finding.note(Cause.DELAY, text + "That was corrected.", Remedy.set(setting, 0, "leaves it"))
                : Finding.warning(
                        Cause.DELAY,
                        text + (stated ? "The stated delay was used" : "That is too uncertain to be corrected")
                                + ", which may bias the values.",
                        Remedy.set(setting, Numbers.brief(rounded) + "ms", "corrects it"));
        return new Delay(seconds, Optional.of(finding.or(Cause.FILTERING)));
    }
}
