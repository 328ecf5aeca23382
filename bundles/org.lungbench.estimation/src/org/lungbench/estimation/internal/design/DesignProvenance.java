package org.lungbench.estimation.internal.design;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.settings.Settings;
import org.lungbench.simulation.Simulation;

/** The provenance of a design, which is that of all its cells. */
final class DesignProvenance {
    /** A setting of the design itself has this before its name, if the model has one of that name too. */
    static final String OWN = "design.";

    private DesignProvenance() {}

    /**
     * Joins the provenances of the cells, and adds the settings of the design. A setting whose value differs among the
     * cells has all its values, between commas.
     */
    static Provenance of(List<Simulation> plans, Settings design) {
        Map<String, Set<Object>> values = new LinkedHashMap<>();
        Provenance parts = Provenance.NONE.withSettings(design).withBundleOf(DesignProvenance.class);
        for (Simulation plan : plans) {
            Provenance own = plan.provenance();
            own.settings()
                    .forEach((name, value) -> values.computeIfAbsent(name, key -> new LinkedHashSet<>())
                            .add(value));
            parts = parts.withPartsOf(own);
        }
        Map<String, Object> settings = new LinkedHashMap<>();
        values.forEach((name, all) -> settings.put(
                name,
                all.size() == 1
                        ? all.iterator().next()
                        : all.stream().map(String::valueOf).collect(Collectors.joining(","))));
        Simulation first = plans.get(0);
        design.toMap()
                .forEach((name, value) ->
                        settings.put(first.lung().settings().declares(name) ? OWN + name : name, value));
        Provenance model = first.provenance();
        return Provenance.restore(model.input(), model.sha256(), model.reading(), settings, Map.of())
                .withPartsOf(parts);
    }
}
