package org.lungbench.lungs.internal.models;

import java.util.List;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/** The narrowing of some generations of an airway tree. */
record Narrowing(double part, int first, int last) {

    private static final Setting<Double> PART = Setting.number(
            "narrowing", Unit.FRACTION, 0, -1, 0.95, "The part of their diameter that the chosen generations lose");
    private static final Setting<Integer> FIRST =
            Setting.integer("narrow_from", 0, 0, Generation.COUNT - 1, "First generation that is narrowed");
    private static final Setting<Integer> LAST = Setting.integer(
            "narrow_to", Generation.COUNT - 1, 0, Generation.COUNT - 1, "Last generation that is narrowed");

    static final List<Setting<?>> SETTINGS = List.of(PART, FIRST, LAST);

    static Narrowing of(Settings settings) throws UsageException {
        if (settings.get(FIRST) > settings.get(LAST)) {
            throw new UsageException("narrow_from must not lie beyond narrow_to");
        }
        return new Narrowing(settings.get(PART), settings.get(FIRST), settings.get(LAST));
    }

    /** Returns the part of its normal diameter that a generation keeps. */
    double calibre(int generation) {
        return generation >= first && generation <= last ? 1 - part : 1;
    }
}
