package org.lungbench.simulation;

import java.util.Map;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.internal.run.Family;

/**
 * A way to move some numeric settings together, along which a derivative is taken.
 *
 * @param rates how much each setting changes, in its base unit, for one unit of the move
 * @since 1.0
 */
public record Direction(Map<String, Double> rates) {
    /** Copies the rates. */
    public Direction {
        rates = Map.copyOf(rates);
    }

    /** Moves one setting. With its own value as the rate, the derivative is by its logarithm. */
    public static Direction of(String setting, double rate) {
        return new Direction(Map.of(setting, rate));
    }

    /** Moves those of its settings that are declared here, and not in {@code shadowing}, by one small step. */
    Settings move(Settings settings, Settings shadowing) {
        Settings moved = settings;
        for (Map.Entry<String, Double> rate : rates.entrySet()) {
            if (settings.declares(rate.getKey()) && !shadowing.declares(rate.getKey())) {
                moved = moved.with(rate.getKey(), settings.number(rate.getKey()) + Family.STEP * rate.getValue());
            }
        }
        return moved;
    }
}
