package org.lungbench.core.result;

import org.lungbench.core.settings.Setting;
import org.lungbench.core.units.Numbers;

/**
 * What the user can change to answer a {@link Finding}. Each front end words it in its own terms: an option, an
 * argument of a function, or a button.
 *
 * @param kind what is to be changed
 * @param name of the setting, the import option, the argument or the command, or "method"
 * @param value as a user would type it, or empty if only the user knows it
 * @param effect ends the sentence that the change begins, such as "keeps it"
 * @since 1.2
 */
public record Remedy(Kind kind, String name, String value, String effect) {
    /** What a remedy changes. */
    public enum Kind {
        /** A setting of the method, model or device. */
        SETTING("the setting "),
        /** An import option, by the name that {@code ImportOptions.with} takes. */
        IMPORT("the import option "),
        /** The method. */
        METHOD("the "),
        /** Another argument of the job, such as the parameters that a fit holds fixed. */
        ARGUMENT("the argument "),
        /** Another job that is to be done first, by the words of its command, such as "study run". */
        COMMAND("the command ");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /** Proposes a value for a setting. */
    public static Remedy set(Setting<?> setting, String value, String effect) {
        return new Remedy(Kind.SETTING, setting.name(), value, effect);
    }

    /** Proposes a number in base units for a setting. */
    public static Remedy set(Setting<Double> setting, double value, String effect) {
        return set(setting, Numbers.brief(value), effect);
    }

    /** Asks the user for the value of a setting. */
    public static Remedy state(Setting<?> setting, String effect) {
        return set(setting, "", effect);
    }

    /** Proposes a value for an import option, or asks for one if it is empty. */
    public static Remedy read(String option, String value, String effect) {
        return new Remedy(Kind.IMPORT, option, value, effect);
    }

    /** Proposes another method. */
    public static Remedy method(String id, String effect) {
        return new Remedy(Kind.METHOD, "method", id, effect);
    }

    /** Proposes a value for an argument, or asks for one if it is empty. */
    public static Remedy argument(String name, String value, String effect) {
        return new Remedy(Kind.ARGUMENT, name, value, effect);
    }

    /** Proposes another job. */
    public static Remedy command(String words, String effect) {
        return new Remedy(Kind.COMMAND, words, "", effect);
    }

    /** Names the change in words that belong to no front end, such as "the setting flow_offset = 0". */
    public String inPlainWords() {
        return kind.words + name + (value.isEmpty() ? "" : kind == Kind.METHOD ? " " + value : " = " + value);
    }
}
