package org.lungbench.core.settings;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lungbench.core.UsageException;

/**
 * Checked values for a list of declared settings. Immutable.
 *
 * @since 1.0
 */
public final class Settings {
    /** No settings at all. */
    public static final Settings NONE = defaults(List.of());

    private final Map<String, Setting<?>> declared;
    private final Map<String, String> given;
    private final Map<String, Object> values;

    private Settings(Map<String, Setting<?>> declared, Map<String, String> given, Map<String, Object> values) {
        this.declared = declared;
        this.given = given;
        this.values = values;
    }

    /**
     * Returns every setting at its default.
     *
     * @throws IllegalArgumentException if two settings have one name
     */
    public static Settings defaults(List<? extends Setting<?>> settings) {
        Map<String, Setting<?>> declared = new LinkedHashMap<>();
        for (Setting<?> setting : settings) {
            if (declared.put(setting.name(), setting) != null) {
                throw new IllegalArgumentException("the setting " + setting.name() + " is declared twice");
            }
        }
        return new Settings(declared, Map.of(), Map.of());
    }

    /**
     * Returns these settings with some changed, by name and as users type them.
     *
     * @throws UsageException if a name is not declared or a value is wrong
     */
    public Settings with(Map<String, String> changes) throws UsageException {
        Map<String, String> texts = new LinkedHashMap<>(given);
        Map<String, Object> parsed = new HashMap<>(values);
        for (Map.Entry<String, String> change : changes.entrySet()) {
            if (!declared.containsKey(change.getKey())) {
                throw UsageException.unknown("setting", change.getKey(), declared.keySet());
            }
            parsed.put(
                    change.getKey(),
                    Objects.requireNonNull(declared.get(change.getKey()).parse(change.getValue())));
            texts.put(change.getKey(), change.getValue());
        }
        return new Settings(declared, Collections.unmodifiableMap(texts), parsed);
    }

    /**
     * Returns these settings with one number changed, in base units. This is for fits and sweeps, which keep to the
     * setting's range themselves.
     *
     * @throws IllegalArgumentException if no number of that name is declared
     */
    public Settings with(String name, double value) {
        if (!declares(name) || declared.get(name).kind() != Setting.Kind.NUMBER) {
            throw new IllegalArgumentException("no number " + name + " was declared");
        }
        Map<String, Object> changed = new HashMap<>(values);
        changed.put(name, value);
        return new Settings(declared, given, changed);
    }

    /**
     * Returns the value of a setting by its name alone.
     *
     * @throws IllegalArgumentException if the setting was not declared
     */
    public Object value(String name) {
        if (!declares(name)) {
            throw new IllegalArgumentException("the setting " + name + " was not declared");
        }
        return Objects.requireNonNull(get(declared.get(name)));
    }

    /** Returns the value of a number by its name alone, or NaN if the setting is no number. */
    public double number(String name) {
        return value(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Tells whether a setting of this name is declared. */
    public boolean declares(String name) {
        return declared.containsKey(name);
    }

    /**
     * Returns the value of a setting: the given one, or else its default.
     *
     * @throws IllegalArgumentException if the setting was not declared
     */
    @SuppressWarnings("unchecked") // The value was parsed by a setting of the same name and kind.
    public <T> T get(Setting<T> setting) {
        Setting<?> own = declared.get(setting.name());
        if (own == null || own.kind() != setting.kind()) {
            throw new IllegalArgumentException("the setting " + setting.name() + " was not declared");
        }
        return (T) (values.containsKey(own.name()) ? values.get(own.name()) : own.defaultIn(this));
    }

    /** Returns the declarations, in order. */
    public List<Setting<?>> declared() {
        return List.copyOf(declared.values());
    }

    /** Returns the changes that the user made, as typed. */
    public Map<String, String> given() {
        return given;
    }

    /** Returns every value by name, defaults included. Numbers are in base units, and "auto" stands for NaN. */
    public Map<String, Object> toMap() {
        Map<String, Object> all = new LinkedHashMap<>();
        for (Setting<?> setting : declared.values()) {
            Object value = Objects.requireNonNull(get(setting));
            all.put(setting.name(), value instanceof Double number && number.isNaN() ? "auto" : value);
        }
        return Collections.unmodifiableMap(all);
    }
}
