package org.lungbench.estimation;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.internal.fit.FitProblem;
import org.lungbench.estimation.internal.fit.FitReport;
import org.lungbench.estimation.internal.fit.FitSettings;
import org.lungbench.estimation.internal.fit.Fitting;
import org.lungbench.estimation.internal.observation.Observation;
import org.lungbench.estimation.internal.observation.SpectrumObservation;
import org.lungbench.estimation.internal.observation.TimeObservation;
import org.lungbench.simulation.Lung;

/**
 * Identifies a model from a recording or a spectrum, by maximum likelihood.
 *
 * <pre>{@code
 * Result result = Fit.of(recording, Lung.open("dubois"), "interruption")
 *         .with(Map.of("Raw", "200", "pressure_noise", "1", "flow_noise", "0.01"))
 *         .run(FreeParameters.DEFAULT, Progress.NONE);
 * }</pre>
 *
 * @since 1.0
 */
public final class Fit {
    /** The protocol that drives the model with the measured flow, and compares the pressure. */
    public static final String FLOW_DRIVEN = "flow-driven";

    /** The protocol that drives the model with the measured pressure, and compares the flow. */
    public static final String PRESSURE_DRIVEN = "pressure-driven";

    private final Observation observation;
    private final Settings settings;

    private Fit(Observation observation, Settings settings) {
        this.observation = observation;
        this.settings = settings;
    }

    /**
     * Prepares a fit to a recording.
     *
     * @param protocol a contributed protocol, {@link #FLOW_DRIVEN}, {@link #PRESSURE_DRIVEN}, or "" to choose by the
     *     data
     * @throws LungbenchException if the recording does not suit
     */
    public static Fit of(Recording recording, Lung lung, String protocol) throws LungbenchException {
        return new Fit(TimeObservation.of(recording, lung, protocol), FitSettings.defaults());
    }

    /** Prepares a fit to an impedance spectrum. */
    public static Fit of(Spectrum spectrum, Lung lung) {
        return new Fit(new SpectrumObservation(spectrum, lung), FitSettings.defaults());
    }

    /** Returns the settings of fitting itself, with those of the default estimator. */
    public static Settings settings() {
        return FitSettings.defaults();
    }

    /**
     * Changes settings of the fit, the model or the protocol. A parameter's value is its starting guess.
     *
     * @throws UsageException if a name is not declared or a value is wrong
     */
    public Fit with(Map<String, String> changes) throws UsageException {
        Map<String, String> own = new LinkedHashMap<>(changes);
        Map<String, String> others = new LinkedHashMap<>(changes);
        own.keySet()
                .removeIf(name -> !settings.accepts(name)
                        || !settings.declares(name)
                                && observation.declared().stream()
                                        .anyMatch(each -> each.name().equals(name))
                        || observation.lung().settings().declares(name));
        others.keySet().removeAll(own.keySet());
        return new Fit(observation.with(others), settings.with(own));
    }

    /**
     * Fits, and reports each variable with its uncertainty.
     *
     * @throws LungbenchException if the model cannot be run at its starting guess
     */
    public Result run(FreeParameters free, Progress progress) throws LungbenchException {
        try (ProvenanceCollector used = ProvenanceCollector.open()) {
            FitProblem problem = Fitting.problem(observation.prepared(), free, settings);
            return used.addTo(new FitReport(Fitting.solve(problem, progress)).result(progress));
        }
    }
}
