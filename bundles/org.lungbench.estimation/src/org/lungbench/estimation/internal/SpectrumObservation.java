package org.lungbench.estimation.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Spectrum;
import org.lungbench.simulation.Direction;
import org.lungbench.simulation.Lung;

/** A measured impedance, against a model's. */
public final class SpectrumObservation implements Observation {
    public static final Setting<String> WEIGHTS = Setting.choice(
            "weights",
            "auto",
            List.of("auto", "sd", "modulus", "uniform"),
            "For a spectrum, the errors are: as stated, in proportion to |Z|, or all alike; auto takes the"
                    + " first that is available");

    /** A trend is at most a parabola, and leaves enough values to show the noise. */
    private static final int MOST_TERMS = 3;

    private static final int FREQUENCIES_FOR_A_TERM = 2;

    private final Spectrum spectrum;
    private final Lung lung;
    private final Settings settings;

    public SpectrumObservation(Spectrum spectrum, Lung lung) {
        this(spectrum, lung, Settings.defaults(List.of(WEIGHTS)));
    }

    private SpectrumObservation(Spectrum spectrum, Lung lung, Settings settings) {
        this.spectrum = spectrum;
        this.lung = lung;
        this.settings = settings;
    }

    @Override
    public Lung lung() {
        return lung;
    }

    @Override
    public Observation with(Map<String, String> changes) throws UsageException {
        Map<String, String> ofLung = new LinkedHashMap<>(changes);
        String weights = ofLung.remove(WEIGHTS.name());
        return new SpectrumObservation(
                spectrum,
                lung.with(lung.settings().with(ofLung)),
                weights == null ? settings : settings.with(Map.of(WEIGHTS.name(), weights)));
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
                    "weights=sd needs a standard error above 0 at every frequency, and the spectrum has none");
        }
        return this;
    }

    @Override
    public List<Setting<?>> declared() {
        return lung.settings().declared();
    }

    @Override
    public double number(String name) {
        return lung.settings().number(name);
    }

    @Override
    public List<String> nuisances() {
        return List.of();
    }

    @Override
    public double linearScale(String name) {
        return 0;
    }

    /** Resistance and reactance are one signal, one after the other, since they share one level of noise. */
    @Override
    public List<Measured> measured() {
        int count = spectrum.frequency().size();
        Signal modulus = Signal.generate(
                count,
                i -> Math.hypot(
                        spectrum.resistance().get(i), spectrum.reactance().get(i)));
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

    /** Powers of the logarithm of the frequency, in the resistance and in the reactance. */
    @Override
    public List<Signal> trends() {
        Signal logs = spectrum.frequency().map(Math::log);
        double middle = logs.mean(0, logs.size());
        int terms = weights().equals("sd") ? 0 : Math.min(MOST_TERMS, logs.size() / FREQUENCIES_FOR_A_TERM);
        return IntStream.range(0, terms)
                .mapToObj(power -> logs.map(log -> Math.pow(log - middle, power)))
                .flatMap(course -> Stream.of(both(course::get, i -> 0), both(i -> 0, course::get)))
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
    public List<String> warnings() {
        return lung.warnings();
    }

    @Override
    public Provenance provenance() {
        return spectrum.provenance().with("model", lung.provenance()).withSettings(settings);
    }
}
