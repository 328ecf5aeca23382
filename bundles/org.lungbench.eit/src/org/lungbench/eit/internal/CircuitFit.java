package org.lungbench.eit.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.estimation.Covariance;
import org.lungbench.estimation.Estimate;
import org.lungbench.estimation.Evaluation;
import org.lungbench.estimation.LeastSquares;
import org.lungbench.estimation.Misfit;
import org.lungbench.estimation.Problem;
import org.lungbench.estimation.Variable;
import org.lungbench.model.CircuitBuilder;
import org.lungbench.model.circuit.Circuit;
import org.lungbench.occlusion.OcclusionSignals;
import org.lungbench.occlusion.RintMeasurement;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Protocol;
import org.lungbench.simulation.Simulation;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Waveform;

/** Splits by fitting one circuit to the pressure after each closure. It needs no reopening. */
final class CircuitFit implements Problem {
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

    private static final int RUNS = 60;
    /** The prior of a setting that is 0 by default, such as narrowing, in its own unit. */
    private static final double LINEAR_SCALE = 0.5;

    private static final double STEP = 1e-4;

    private final Lung lung;
    private final List<Variable> variables;
    private final List<Transient> closures;
    private final double rate;

    CircuitFit(String model, String free, OcclusionSignals signals, List<RintMeasurement> measurements)
            throws LungbenchException {
        Lung opened = Lung.open(model);
        Map<String, String> wanted = new HashMap<>(Map.of("P0", "0", "cheeks", "true"));
        wanted.keySet().removeIf(name -> !opened.settings().declares(name));
        lung = opened.with(opened.settings().with(wanted));
        variables = variables(
                lung,
                !free.isBlank()
                        ? Stream.of(free.split(",")).map(String::strip).toList()
                        : model.equals("tree") ? OF_THE_TREE : lung.parameters());
        RintMeasurement first = measurements.get(0);
        double flow = Math.abs(first.occlusion().before().flow());
        double noise = Math.max(signals.noise().pressure(), PRESSURE_ERROR * first.rint() * flow);
        closures = measurements.stream()
                .map(each -> new Transient(signals, each.occlusion(), noise))
                .toList();
        rate = signals.rate();
    }

    private static List<Variable> variables(Lung lung, List<String> names) throws UsageException {
        List<Variable> variables = new ArrayList<>();
        Map<String, Setting<?>> numbers = new LinkedHashMap<>();
        lung.settings().declared().stream()
                .filter(each -> each.kind() == Setting.Kind.NUMBER)
                .forEach(each -> numbers.put(each.name(), each));
        for (String name : names) {
            Setting<?> setting = numbers.get(name);
            if (setting == null) {
                throw UsageException.unknown("parameter", name, List.copyOf(numbers.keySet()));
            }
            double start = lung.settings().number(name);
            variables.add(new Variable(
                    name, setting.unit(), start, start > 0 ? 0 : LINEAR_SCALE, setting.min(), setting.max()));
        }
        return variables;
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    private Lung at(double[] point) {
        Settings settings = lung.settings();
        for (int k = 0; k < point.length; k++) {
            settings = settings.with(variables.get(k).name(), variables.get(k).value(point[k]));
        }
        return lung.with(settings);
    }

    /** The pressure at a sealed mouth, from the peak of a triangular pulse of 1 L/s that is two samples wide. */
    private List<Signal> pulse(double[] point, boolean derivatives) throws LungbenchException {
        int length =
                closures.stream().mapToInt(each -> each.span().length()).max().orElseThrow();
        Waveform pulse = Waveform.through(Signal.times(0, rate, 3), Signal.of(0, 1, 0));
        Protocol sealed =
                (settings, bench) -> bench.attach(new Branch.FlowSource(Branch.ATMOSPHERE, Branch.MOUTH, pulse));
        List<Direction> directions = IntStream.range(0, derivatives ? point.length : 0)
                .mapToObj(k ->
                        Direction.of(variables.get(k).name(), variables.get(k).slope(point[k])))
                .toList();
        return Simulation.of(at(point), "pulse", sealed)
                .sampled(rate, length + 1)
                .trace(directions, Progress.NONE)
                .pressure()
                .stream()
                .map(layer -> layer.slice(1, length + 1))
                .toList();
    }

    @Override
    public Evaluation evaluate(double[] point) throws LungbenchException {
        List<Signal> pulse = pulse(point, true);
        List<List<Signal>> parts =
                closures.stream().map(each -> each.compare(pulse)).toList();
        List<Signal> layers = IntStream.range(0, pulse.size())
                .mapToObj(layer -> Signal.of(parts.stream()
                        .flatMapToDouble(part -> DoubleStream.of(part.get(layer).toArray()))
                        .toArray()))
                .toList();
        return new Evaluation(layers.get(0), layers.subList(1, layers.size()));
    }

    /** Takes the factor that is one SD of each prior, and the resistance of the apparatus. */
    Split split(double prior, double apparatus, Progress progress) throws LungbenchException {
        Signal priorSd = Signal.generate(variables.size(), k -> Math.log(prior));
        LeastSquares search = new LeastSquares(this, priorSd, RUNS);
        // The first parameter sets the pitch of the ringing, whose wrong values are wrong minima.
        List<Signal> starts = DoubleStream.of(PITCH_STARTS)
                .mapToObj(pitch -> Signal.generate(
                        variables.size(), k -> k == 0 ? variables.get(0).clamp(pitch) : 0))
                .toList();
        Estimate best =
                Parallel.map(starts.size(), 0, progress, k -> search.from(starts.get(k), progress.part(0, 0))).stream()
                        .min(Comparator.comparingDouble(Estimate::cost))
                        .orElseThrow();
        double[] point = best.point().toArray();
        double airway = airway(point);
        double[] slopes = new double[point.length];
        for (int k = 0; k < point.length; k++) {
            double[] moved = point.clone();
            moved[k] -= STEP;
            try {
                slopes[k] = (airway - airway(moved)) / STEP;
            } catch (UsageException e) {
                // The search has run against the edge of what the model allows, where no SD holds.
                slopes[k] = Double.NaN;
            }
        }
        // The data weigh less against the priors by as much as their residuals are more than noise.
        Misfit misfit = Misfit.of(best.evaluation().residuals(), point.length);
        List<Signal> jacobian = best.evaluation().jacobian().stream()
                .map(column -> column.map(slope -> slope / misfit.inflation()))
                .toList();
        double spread = Covariance.of(jacobian, priorSd).sd(slopes) / (airway - apparatus);
        List<Signal> pulse = pulse(point, false);
        return new Split(
                new Airways(airway - apparatus, Math.hypot(spread, STRUCTURE_ERROR), 0),
                Math.sqrt(misfit.reducedChiSquare()),
                1,
                closures.stream().map(each -> each.fitted(pulse)).toList(),
                List.of());
    }

    /** With the alveoli opened to the atmosphere, a steady flow meets the airways alone. */
    private double airway(double[] point) throws LungbenchException {
        Circuit circuit = at(point).circuit();
        if (circuit.getElement().stream()
                .noneMatch(element -> List.of(element.getNodes().split("\\s+")).contains("alv"))) {
            throw new UsageException("eit needs a model with a node named 'alv', where the airways end");
        }
        CircuitBuilder opening = new CircuitBuilder("");
        opening.add("resistance", "eit.opening", "alv", Branch.ATMOSPHERE).set("resistance", 0);
        circuit.getElement().addAll(opening.build().getElement());
        return Lung.of(circuit).impedance(1e-3).get(0).resistance();
    }
}
