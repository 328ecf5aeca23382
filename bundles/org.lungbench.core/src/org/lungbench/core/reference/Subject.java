package org.lungbench.core.reference;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.units.Numbers;

/**
 * Who was measured. What is not known is NaN, or {@link Sex#UNKNOWN}.
 *
 * @param sex as the equations distinguish it
 * @param age in years
 * @param height in m
 * @param weight in kg
 * @since 1.0
 */
public record Subject(Sex sex, double age, double height, double weight) {
    /** The sexes that reference equations distinguish. */
    public enum Sex {
        /** Not stated. */
        UNKNOWN,
        /** Female. */
        FEMALE,
        /** Male. */
        MALE
    }

    /**
     * Refuses to go on if a measure of the subject is not known, or lies outside the range of an equation's source.
     *
     * @param name the setting that states the measure, such as "age"
     * @throws LungbenchException saying which
     */
    public static void require(String name, double value, double min, double max) throws LungbenchException {
        if (Double.isNaN(value)) {
            throw new LungbenchException("it needs the subject's " + name + " (--set " + name + "=…)");
        }
        if (value < min || value > max) {
            throw new LungbenchException("the " + name + ", " + Numbers.brief(value) + ", is outside its range of "
                    + Numbers.brief(min) + " to " + Numbers.brief(max));
        }
    }
}
