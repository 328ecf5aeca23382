package org.lungbench.mechanics.internal.reference;

import java.util.Locale;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/** The groups that NHANES III and GLI 2012 distinguish, under their own names for them. */
enum Ethnicity {
    UNKNOWN,
    CAUCASIAN,
    AFRICAN_AMERICAN,
    MEXICAN_AMERICAN,
    NORTH_EAST_ASIAN,
    SOUTH_EAST_ASIAN,
    OTHER;

    static final Setting<String> SETTING = Setting.choice(
            "ethnicity",
            UNKNOWN.toString(),
            Stream.of(values()).map(Ethnicity::toString).toList(),
            "The subject's group, for the references nhanes-1999 and gli-2012");

    static Ethnicity of(Settings settings) {
        return values()[SETTING.choices().indexOf(settings.get(SETTING))];
    }

    void requireKnown() throws LungbenchException {
        if (this == UNKNOWN) {
            throw new LungbenchException(
                    Cause.REFERENCE, "it needs the subject's group", Remedy.state(SETTING, "states it"));
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
