package org.lungbench.core.extensions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.RegistryFactory;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Setting;

/**
 * A typed view of an extension point whose elements each have an {@code id}, a {@code name} and a {@code class}.
 *
 * @param <T> the interface that contributions implement
 * @since 1.0
 */
public final class ExtensionPoint<T> {
    private final String id;
    private final String noun;
    private final Class<T> type;
    private final Map<String, List<Setting<?>>> settingsById = new ConcurrentHashMap<>();
    private List<Contribution<T>> known = List.of();

    /**
     * Describes a point that is declared in a {@code plugin.xml}.
     *
     * @param noun what users call one contribution, such as "method"
     */
    public ExtensionPoint(String id, String noun, Class<T> type) {
        this.id = id;
        this.noun = noun;
        this.type = type;
    }

    /** Returns the full id, such as {@code org.lungbench.core.analyses}. */
    public String id() {
        return id;
    }

    /**
     * Lists every declaration by id, broken ones too, without loading a class. Where ids clash, a built-in keeps
     * its id, so that a new plug-in never changes what a command means. Plug-ins are fixed at the start, so the list is
     * read once.
     */
    public synchronized List<Contribution<T>> all() {
        if (known.isEmpty()) {
            known = List.copyOf(read());
        }
        return known;
    }

    private List<Contribution<T>> read() {
        List<IConfigurationElement> elements =
                new ArrayList<>(List.of(RegistryFactory.getRegistry().getConfigurationElementsFor(id)));
        elements.sort(
                Comparator.comparing((IConfigurationElement element) -> String.valueOf(element.getAttribute("id")))
                        .thenComparing(element ->
                                !Contribution.isBuiltIn(element.getContributor().getName()))
                        .thenComparing(element -> element.getContributor().getName()));
        Map<String, String> owners = new HashMap<>();
        List<Contribution<T>> all = new ArrayList<>();
        for (IConfigurationElement element : elements) {
            String owner = owners.putIfAbsent(
                    String.valueOf(element.getAttribute("id")),
                    element.getContributor().getName());
            all.add(new Contribution<>(element, noun, type, owner));
        }
        return all;
    }

    /** Lists the declarations that are complete and own their id. */
    public List<Contribution<T>> usable() {
        return all().stream().filter(Contribution::isWellDeclared).toList();
    }

    /** Lists the ids of the usable contributions. */
    public List<String> ids() {
        return usable().stream().map(Contribution::id).toList();
    }

    /**
     * Returns the id of the contribution that is used where the user names none: the one that declares {@code
     * default="true"}, or else the first, or an empty text. A built-in comes first, so that no new plug-in changes it.
     *
     * @since 1.1
     */
    public String defaultId() {
        return usable().stream()
                .min(Comparator.comparing((Contribution<T> each) -> !each.isBuiltIn())
                        .thenComparing(each -> !each.attribute("default").equals("true")))
                .map(Contribution::id)
                .orElse("");
    }

    /**
     * Declares a setting by which users choose one contribution. Only that contribution's own settings are then in
     * effect.
     *
     * @since 1.1
     */
    public Setting<String> selector(String name, String help) {
        return Setting.choice(name, defaultId(), ids(), help).selecting(this::settingsOf);
    }

    private List<Setting<?>> settingsOf(String contributionId) {
        List<Setting<?>> settings = settingsById.get(contributionId);
        if (settings == null) {
            try {
                settings = get(contributionId)
                        .ask(each -> each instanceof Configurable configurable
                                ? List.copyOf(configurable.settings())
                                : List.<Setting<?>>of());
            } catch (LungbenchException e) {
                Log.passedOver(ExtensionPoint.class, "The settings of a " + noun + " were left out", e);
                settings = List.of();
            }
            settingsById.put(contributionId, settings);
        }
        return settings;
    }

    /** Looks for the contribution with this id. */
    public Optional<Contribution<T>> find(String contributionId) {
        return all().stream().filter(each -> each.id().equals(contributionId)).findFirst();
    }

    /**
     * Returns the contribution with this id.
     *
     * @throws UsageException if there is none
     */
    public Contribution<T> get(String contributionId) throws UsageException {
        return find(contributionId).orElseThrow(() -> UsageException.unknown(noun, contributionId, ids()));
    }
}
