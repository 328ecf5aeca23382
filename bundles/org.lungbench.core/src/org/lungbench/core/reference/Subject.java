package org.lungbench.core.reference;

import java.util.List;
import java.util.Locale;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;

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
    private static final Setting<String> SEX = Setting.choice(
            "sex", "unknown", List.of("unknown", "female", "male"), "The subject's sex, for reference values");
    private static final Setting<Double> AGE =
            Setting.number("age", Unit.NONE, Double.NaN, 0, 130, "The subject's age in years");
    private static final Setting<Double> HEIGHT =
            Setting.number("height", Unit.of("m"), Double.NaN, 0.2, 2.8, "The subject's height");
    private static final Setting<Double> WEIGHT =
            Setting.number("weight", Unit.NONE, Double.NaN, 0.2, 500, "The subject's weight in kg");

    /**
     * The settings that describe a subject.
     *
     * @since 1.1
     */
    public static final List<Setting<?>> SETTINGS = List.of(SEX, AGE, HEIGHT, WEIGHT);

    /**
     * Reads a subject from values that include {@link #SETTINGS}.
     *
     * @since 1.1
     */
    public static Subject of(Settings settings) {
        return new Subject(
                Sex.valueOf(settings.get(SEX).toUpperCase(Locale.ROOT)),
                settings.get(AGE),
                settings.get(HEIGHT),
                settings.get(WEIGHT));
    }

    /**
     * Tells whether the equations for males apply.
     *
     * @throws LungbenchException if the sex is not known
     * @since 1.2
     */
    public boolean isMale() throws LungbenchException {
        if (sex == Sex.UNKNOWN) {
            throw new LungbenchException(
                    Cause.REFERENCE, "it needs the subject's sex", Remedy.state(SEX, "states it, as female or male"));
        }
        return sex == Sex.MALE;
    }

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
            Remedy state = new Remedy(Remedy.Kind.SETTING, name, "", "states it");
            throw new LungbenchException(Cause.REFERENCE, "it needs the subject's " + name, state);
        }
        if (value < min || value > max) {
            throw new LungbenchException(
                    Cause.REFERENCE,
                    "the " + name + ", " + Numbers.brief(value) + ", is outside its range of " + Numbers.brief(min)
                            + " to " + Numbers.brief(max));
        }
    }
}
