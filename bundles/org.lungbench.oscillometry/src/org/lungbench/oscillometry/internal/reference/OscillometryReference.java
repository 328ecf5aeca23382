package org.lungbench.oscillometry.internal.reference;

import java.util.Map;
import java.util.function.BiPredicate;
import org.lungbench.core.reference.Reference;
import org.lungbench.core.result.Row;
import org.lungbench.oscillometry.internal.indices.Indices;

/**
 * What the references for oscillometry share: the responses of the ERS standard of 2020, and an AX that begins at 5 Hz.
 */
abstract class OscillometryReference implements Reference {
    @Override
    public Map<String, BiPredicate<Double, Double>> responses() {
        return Map.of(
                "r5", (before, after) -> after <= 0.6 * before,
                "x5", (before, after) -> after - before >= 0.5 * Math.abs(before),
                "ax", (before, after) -> before > 0 && after <= 0.2 * before);
    }

    @Override
    public boolean holdsFor(String value, Row summary) {
        return !(value.equals("ax") && summary.number("ax_from") > Indices.MAIN_TONE);
    }
}
