package org.lungbench.ui.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Settings;
import org.lungbench.ui.Workbench;
import org.lungbench.ui.internal.shared.Inputs;
import org.lungbench.ui.internal.shared.Wording;

/**
 * What a click does to the remedies in a {@link Notice}. A remedy that nothing here applies is shown as words alone.
 *
 * @since 1.2
 */
public final class Remedies {
    /** A remedy in words, with what a click on them does. */
    record Click(String words, Runnable body) {}

    private final Workbench workbench;
    private final List<Function<Remedy, Optional<Click>>> handlers = new ArrayList<>();

    /** Starts with none. */
    public Remedies(Workbench workbench) {
        this.workbench = workbench;
    }

    /**
     * Adds the remedies for the settings of a {@link SettingsForm}. One without a value goes to its field.
     *
     * @param shown what the form shows
     * @param scope words that follow a new value, such as " for the whole study", or an empty text
     * @param change gets a setting's name and its new value
     */
    public Remedies forSettings(Supplier<Settings> shown, String scope, BiConsumer<String, String> change) {
        handlers.add(remedy -> shown.get().declared().stream()
                .filter(setting ->
                        remedy.kind() == Remedy.Kind.SETTING && setting.name().equals(remedy.name()))
                .findFirst()
                .map(setting -> {
                    if (remedy.value().isEmpty()) {
                        return new Click(Wording.remedy(remedy), () -> Inputs.goTo(workbench, remedy.name()));
                    }
                    String value = SettingField.words(setting, remedy.value(), SettingField.unit(setting, workbench));
                    String words = Wording.remedy(Remedy.set(setting, value, "")) + scope;
                    return new Click(words, () -> change.accept(remedy.name(), remedy.value()));
                }));
        return this;
    }

    /** Adds the remedies that pass a test. Of several additions that suit a remedy, the first applies it. */
    public Remedies forOthers(Predicate<Remedy> suits, Consumer<Remedy> apply) {
        handlers.add(remedy -> Optional.of(remedy)
                .filter(suits)
                .map(each -> new Click(Wording.remedy(each), () -> apply.accept(each))));
        return this;
    }

    Optional<Click> click(Remedy remedy) {
        return handlers.stream().flatMap(each -> each.apply(remedy).stream()).findFirst();
    }
}
