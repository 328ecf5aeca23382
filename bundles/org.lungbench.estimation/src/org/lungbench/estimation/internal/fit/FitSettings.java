package org.lungbench.estimation.internal.fit;

import java.util.List;
import org.lungbench.core.Parallel;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.Estimator;

/** The settings of fitting, whatever is fitted. */
public final class FitSettings {
    public static final Setting<String> SENSITIVITIES = Setting.choice(
            "sensitivities",
            "exact",
            List.of("exact", "differences"),
            "Integrated with the solution, or the valve paper's differences of ±10 %");
    static final Setting<Boolean> PROFILE =
            Setting.flag("profile", false, "Find the 95 % intervals from the profile likelihood");
    public static final Setting<Integer> SEED =
            Setting.integer("seed", 1, 0, Integer.MAX_VALUE, "Seed of the random starts or repeats");
    static final String ESTIMATOR = "estimator";

    private FitSettings() {}

    public static Settings defaults() {
        return Settings.defaults(List.of(
                Estimator.POINT.selector(ESTIMATOR, "How the minimum is found"),
                PROFILE,
                SENSITIVITIES,
                SEED,
                Parallel.THREADS));
    }

    /** Proposes an estimator that declares priors. */
    static Remedy usePriors() {
        String id = Estimator.POINT.usable().stream()
                .filter(each -> each.attribute("priors").equals("true"))
                .map(Contribution::id)
                .findFirst()
                .orElse("");
        return new Remedy(Remedy.Kind.SETTING, ESTIMATOR, id, "draws each towards its starting value");
    }
}
