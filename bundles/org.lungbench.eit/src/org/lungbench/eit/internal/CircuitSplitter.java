package org.lungbench.eit.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.recording.Signal;
import org.lungbench.estimation.Variable;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.RintMeasurement;
import org.lungbench.simulation.Lung;

/** Splits by fitting one circuit to the pressure after each closure. It needs no reopening. */
final class CircuitSplitter implements Splitter {

    private static final List<String> OF_THE_TREE = List.of(
            "narrowing",
            "airway_factor",
            "wall_factor",
            "tissue_resistance_factor",
            "tissue_compliance_factor",
            "volume",
            "Rm",
            "Lm",
            "Cm",
            "Rcheek",
            "Ccheek");

    /** No model follows a recording more closely than this part of the pressure's step, even without noise. */
    private static final double PRESSURE_ERROR = 0.002;

    /** The fit starts from each of these logarithms of the first parameter's ratio to its default. */
    private static final double[] PITCH_STARTS = {0, 0.3, 0.6, 0.9};

    /** One circuit misses the airways of unlike lungs by about this SD of the logarithm, as the tree does. */
    private static final double STRUCTURE_ERROR = 0.25;

    private final OcclusionSignals signals;

    private final Lung lung;
    private final List<Variable> variables;
    private final double prior;
    private final double apparatus;

    /**
     * Takes a model's id or file, its free parameters between commas, and the factor that is one SD of their priors.
     */
    CircuitSplitter(OcclusionSignals signals, String model, String free, double prior, double apparatus)
            throws LungbenchException {
        this.signals = signals;

        this.prior = prior;
        this.apparatus = apparatus;
        Lung opened = Lung.open(model);
        Map<String, String> wanted = new HashMap<>(Map.of("P0", "0", "cheeks", "true"));
        wanted.keySet().removeIf(name -> !opened.settings().declares(name));
        lung = opened.with(opened.settings().with(wanted));
        variables = Split.variables(
                lung,
                !free.isBlank()
                        ? Stream.of(free.split(",")).map(String::strip).toList()
                        : model.equals("tree") ? OF_THE_TREE : lung.parameters());
    }

    @Override
    public Outcome split(List<RintMeasurement> measurements, Progress progress) throws LungbenchException {
        RintMeasurement first = measurements.get(0);
        double noise = Math.max(
                signals.noise().pressure(),
                PRESSURE_ERROR
                        * first.rint()
                        * Math.abs(first.occlusion().before().flow()));
        List<Transient> closures = measurements.stream()
                .map(each -> new Transient(signals, each.occlusion(), noise))
                .toList();
        Split problem = new Split(lung, variables, prior, closures, signals.rate());
        // The first parameter sets the pitch of the ringing, whose wrong values are wrong minima.
        List<Signal> starts = DoubleStream.of(PITCH_STARTS)
                .mapToObj(pitch -> Signal.generate(
                        variables.size(), k -> k == 0 ? variables.get(0).clamp(pitch) : 0))
                .toList();
        Split.Outcome outcome = problem.solve(starts, progress);
        List<Signal> pulse = problem.pulse(outcome.estimate().point().toArray(), false);
        double airway = outcome.airway() - apparatus;
        return new Outcome(
                new Airways(airway, Math.hypot(outcome.sd() / airway, STRUCTURE_ERROR), 0),
                Math.sqrt(outcome.misfit().reducedChiSquare()),
                1,
                closures.stream()
                        .map(each -> new Fitted(
                                each.span(), each.fitted(each.compare(pulse).get(0))))
                        .toList(),
                List.of());
    }
}
