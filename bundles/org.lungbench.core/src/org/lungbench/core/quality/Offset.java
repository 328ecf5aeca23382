package org.lungbench.core.quality;

import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Unit;

/**
 * What the flow sensor reads at rest. {@code Breathing.offset} estimates it from the pauses and the balance of breaths.
 *
 * @since 1.2
 */
public final class Offset {
    /** The offset of the flow. By default it is estimated, and may drift. */
    public static final Setting<Double> FLOW = Setting.number(
            "flow_offset",
            Unit.FLOW,
            Double.NaN,
            -5,
            5,
            "What the flow sensor reads at rest; auto estimates it, drift included");

    private Offset() {}

    /** Notes that an estimated offset, in L/s, was taken off the flow. The sentence ends in the words given. */
    public static Finding corrected(double offset, String consequence) {
        String text = "An offset or steady leak of " + Unit.FLOW.format(offset) + " was taken off the flow";
        return Finding.note(Cause.OFFSET, text + consequence + ".", Remedy.set(FLOW, 0, "keeps it"))
                .or(Cause.LEAK);
    }
}
