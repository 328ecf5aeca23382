package org.lungbench.ui.widgets;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Inputs;

/**
 * A form made from declared settings. The first few and those that are changed are in sight, and the rest are folded.
 * It shows numbers in the user's units, and reports them in base units. Put it in a {@link Widgets#scrolled} column.
 *
 * @since 1.1
 */
public final class SettingsForm {
    private static final int USUAL_MAIN = 3;

    private final Workbench workbench;
    private final BiConsumer<String, String> changed;
    private final Composite form;
    private final Composite column;
    private final Link fold;

    /** The fields that have been made, by their declaration. A folded one is made when it is first unfolded. */
    private final Map<String, SettingField> fields = new HashMap<>();

    private Predicate<String> left = name -> false;
    private Settings settings = Settings.NONE;
    private int main = USUAL_MAIN;
    private String foldLabel = "";
    private boolean sliders;
    private boolean unfolded;

    /** Takes a listener that gets a setting's name and its new value, or an empty text for the default. */
    public SettingsForm(Composite parent, Workbench workbench, BiConsumer<String, String> changed) {
        this.workbench = workbench;
        this.changed = changed;
        form = Widgets.row(parent);
        column = Widgets.row(form);
        fold = Widgets.link(form, "", () -> {
            unfolded = !unfolded;
            show(settings);
        });
        Widgets.reveal(Widgets.wide(fold), false);
        workbench.watch(form, () -> show(settings));
        Inputs.mark(form, this::focus);
    }

    /** Sets how many settings are in sight while the form is folded, and returns the form. */
    public SettingsForm withMain(int count) {
        main = count;
        return this;
    }

    /** Folds all the settings under a few words, and returns the form. */
    public SettingsForm foldedUnder(String words) {
        foldLabel = words;
        return withMain(0);
    }

    /** Gives each number a slider, and returns the form. */
    public SettingsForm withSliders() {
        sliders = true;
        return this;
    }

    /** Leaves out the settings whose names pass a test, and returns the form. */
    public SettingsForm without(Predicate<String> names) {
        left = names;
        return this;
    }

    /** Shows values. A field stays, with the focus and what is being typed, as long as its declaration does. */
    public void show(Settings values) {
        settings = values;
        Map<String, Setting<?>> declared = new LinkedHashMap<>();
        values.declared().stream()
                .filter(setting -> !left.test(setting.name()))
                .forEach(setting -> declared.put(key(setting), setting));
        List.copyOf(fields.keySet()).stream()
                .filter(key -> !declared.containsKey(key))
                .forEach(key ->
                        Objects.requireNonNull(fields.remove(key)).control().dispose());
        int index = 0;
        int folded = 0;
        for (Map.Entry<String, Setting<?>> entry : declared.entrySet()) {
            Setting<?> setting = entry.getValue();
            SettingField known = fields.get(entry.getKey());
            boolean inUse = known != null && Inputs.hasFocus(known.control());
            boolean shown =
                    index++ < main || unfolded || inUse || values.given().containsKey(setting.name());
            folded += shown ? 0 : 1;
            if (shown || known != null) {
                Unit unit = SettingField.unit(setting, workbench);
                Consumer<String> typed = text -> changed.accept(setting.name(), text);
                SettingField field = known != null ? known : new SettingField(column, setting, unit, sliders, typed);
                fields.put(entry.getKey(), field);
                field.control().moveBelow(null);
                field.show(values);
                Widgets.reveal(field.control(), shown);
            }
        }
        String usual = unfolded ? "Fewer settings" : Numbers.count(folded, "more setting");
        fold.setText("<a>" + (unfolded ? "▾ " : "▸ ") + (foldLabel.isEmpty() ? usual : foldLabel) + "</a>");
        Widgets.reveal(fold, declared.size() > main && (unfolded || folded > 0));
        Widgets.relayout(column);
        column.layout();
    }

    private String key(Setting<?> setting) {
        return setting.name()
                + setting.kind()
                + setting.help()
                + setting.describeRange()
                + setting.describeDefault()
                + SettingField.unit(setting, workbench);
    }

    private boolean focus(String name) {
        return settings.declared().stream()
                .filter(setting -> setting.name().equals(name) && !left.test(name))
                .anyMatch(setting -> {
                    unfolded = true;
                    show(settings);
                    form.getShell().layout(true, true);
                    return Objects.requireNonNull(fields.get(key(setting))).focus();
                });
    }
}
