package org.lungbench.estimation.internal.observation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Spectrum;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;

/**
 * A measured impedance, against a model's.
 *
 * @param modulus the |Z| to which the errors are in proportion, if they are
 */
public record SpectrumObservation(Spectrum spectrum, Lung lung, Settings settings, Signal modulus)
        implements Observation {
    private static final Setting<String> WEIGHTS = Setting.choice(
            "weights",
            "auto",
            List.of("auto", "sd", "modulus", "uniform"),
            "For a spectrum, the errors are: as stated, in proportion to |Z|, or all alike; auto takes the"
                    + " first that is available");

    /** With fewer frequencies, too few values are left beside a trend to show the noise. */
    private static final int FREQUENCIES_FOR_A_TEST = 6;

    private static final String ERRORS = "standard errors in the columns resistance_se and reactance_se";

    public SpectrumObservation(Spectrum spectrum, Lung lung) {
        this(spectrum, lung, Settings.defaults(List.of(WEIGHTS)), modulus(spectrum.resistance(), spectrum.reactance()));
    }

    @Override
    public Observation with(Map<String, String> changes) throws UsageException {
        Map<String, String> ofLung = new LinkedHashMap<>(changes);
        String weights = ofLung.remove(WEIGHTS.name());
        Lung changed = lung.with(lung.settings().with(ofLung));
        Settings own = weights == null ? settings : settings.with(Map.of(WEIGHTS.name(), weights));
        return new SpectrumObservation(spectrum, changed, own, modulus);
    }

    private static Signal modulus(Signal resistance, Signal reactance) {
        return Signal.generate(resistance.size(), i -> Math.hypot(resistance.get(i), reactance.get(i)));
    }

    /**
     * The measured |Z| holds the noise, so weights from it bias the fit and put a pattern into its residuals. The
     * model's |Z| is scaled to the same geometric mean, which keeps the likelihoods of different models comparable.
     */
    @Override
    public Observation weightedBy(List<Signal> model) {
        int count = modulus.size();
        Signal fitted = modulus(model.get(0).slice(0, count), model.get(0).slice(count, 2 * count));
        double scale = Math.exp(Signal.generate(count, i -> Math.log(modulus.get(i) / fitted.get(i)))
                .mean(0, count));
        return Double.isFinite(scale)
                ? new SpectrumObservation(spectrum, lung, settings, fitted.map(each -> scale * each))
                : this;
    }

    private boolean hasSd() {
        return Stream.of(spectrum.resistanceSd(), spectrum.reactanceSd())
                .allMatch(sd -> sd.gaps().isEmpty() && sd.min() > 0);
    }

    private String weights() {
        return !settings.get(WEIGHTS).equals("auto") ? settings.get(WEIGHTS) : hasSd() ? "sd" : "modulus";
    }

    @Override
    public Observation prepared() throws LungbenchException {
        if (weights().equals("sd") && !hasSd()) {
            throw new LungbenchException(
                    Cause.CHANNEL,
                    "weights=sd needs " + ERRORS + ", above 0 at every frequency",
                    Remedy.set(WEIGHTS, "modulus", "does without them"));
        }
        return this;
    }

    /** Resistance and reactance are one signal, one after the other, since they share one level of noise. */
    @Override
    public List<Measured> measured() {
        int count = spectrum.frequency().size();
        Signal shape =
                switch (weights()) {
                    case "sd" -> both(spectrum.resistanceSd()::get, spectrum.reactanceSd()::get);
                    case "modulus" -> both(modulus::get, modulus::get);
                    default -> both(i -> 1, i -> 1);
                };
        return List.of(new Measured(
                "impedance",
                Unit.RESISTANCE,
                both(spectrum.resistance()::get, spectrum.reactance()::get),
                IntStream.range(0, 2 * count).toArray(),
                shape::get,
                weights().equals("sd") ? 1 : Double.NaN,
                Double.NaN));
    }

    /**
     * An inertance, and relaxations whose corners lie at both ends of the band and in its middle. Each ties the
     * reactance to the resistance as any linear system does, so few terms are needed.
     */
    @Override
    public List<Signal> trends() {
        if (weights().equals("sd")) {
            return List.of();
        }
        Signal hertz = spectrum.frequency();
        List<Signal> courses = new ArrayList<>(List.of(both(i -> 0, hertz::get)));
        for (double corner : List.of(hertz.min(), Math.sqrt(hertz.min() * hertz.max()), hertz.max())) {
            Signal real = hertz.map(each -> 1 / (1 + Math.pow(each / corner, 2)));
            courses.add(both(real::get, i -> -real.get(i) * hertz.get(i) / corner));
        }
        IntToDoubleFunction shape = measured().get(0).shape();
        return courses.stream()
                .map(course -> Signal.generate(course.size(), i -> course.get(i) / shape.applyAsDouble(i)))
                .toList();
    }

    private Signal both(IntToDoubleFunction first, IntToDoubleFunction second) {
        int count = spectrum.frequency().size();
        return Signal.generate(2 * count, i -> i < count ? first.applyAsDouble(i) : second.applyAsDouble(i - count));
    }

    @Override
    public List<List<Signal>> predict(Map<String, Double> values, List<Direction> directions)
            throws LungbenchException {
        Settings moved = lung.settings();
        for (Map.Entry<String, Double> value : values.entrySet()) {
            moved = moved.with(value.getKey(), value.getValue());
        }
        return List.of(lung.with(moved).impedance(spectrum.frequency().toArray(), directions).stream()
                .map(layer ->
                        both(i -> layer.get(i).resistance(), i -> layer.get(i).reactance()))
                .toList());
    }

    @Override
    public Field axis() {
        return new Field("frequency", Unit.FREQUENCY);
    }

    @Override
    public Signal positions() {
        return spectrum.frequency();
    }

    @Override
    public String kind() {
        return "spectrum, weighted by " + weights();
    }

    @Override
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(lung.findings());
        if (!weights().equals("sd")) {
            String text = (hasSd() ? "The stated errors are not used" : "The data state no errors (" + ERRORS + ")")
                    + ", so the scatter about the model stands for the noise, and only a pattern in it"
                    + " can show a wrong model.";
            findings.add(
                    modulus.size() < FREQUENCIES_FOR_A_TEST
                            ? Finding.warning(
                                    Cause.TOO_FEW, text + " With so few frequencies, even a wrong model may pass.")
                            : Finding.note(Cause.NOISE, text));
        }
        return findings;
    }

    @Override
    public Provenance provenance() {
        return spectrum.provenance().with("model", lung.provenance()).withSettings(settings);
    }
}
