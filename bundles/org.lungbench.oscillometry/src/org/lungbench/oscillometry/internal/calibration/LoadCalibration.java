package org.lungbench.oscillometry.internal.calibration;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Range;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Numbers;
import org.lungbench.core.units.Unit;
import org.lungbench.oscillometry.internal.spectrum.Line;

/**
 * Corrects for sensors that differ in gain, delay or filtering. Together they multiply every impedance by one complex
 * factor at each frequency, which a recording of a known load shows.
 */
public record LoadCalibration(NavigableMap<Double, Complex> factors) {
    static final LoadCalibration NONE = new LoadCalibration(new TreeMap<>());

    static final Cause CAUSE = Cause.of("calibration");

    public static final Setting<String> FILE = Setting.text(
            "calibration", "", "A recording of a known load with the same tones, which corrects the sensors");
    private static final KnownLoad LOAD = new KnownLoad("calibration_load", "calibration", "Resistance of that load");

    public static final List<Setting<?>> SETTINGS =
            Stream.<Setting<?>>concat(Stream.of(FILE), LOAD.settings().stream()).toList();

    /** Sensors do not differ in gain by this factor. A wrong unit or a wrong file does. */
    private static final double LARGEST_GAIN = 2;

    /** A load is steady, so a lower coherence is noise or a subject's breathing, which would enter every result. */
    private static final double LEAST_COHERENCE = 0.95;

    /** Measures the impedance of a recording without a calibration. */
    @FunctionalInterface
    public interface Measurement {
        List<Line> of(Recording load) throws LungbenchException;
    }

    /** Reads and measures the load that the settings name, if they name one, for the recording of a subject. */
    public static LoadCalibration of(Settings settings, Recording subject, Measurement measurement)
            throws LungbenchException {
        if (settings.get(FILE).isEmpty() == LOAD.isGiven(settings)) {
            throw new UsageException("calibration and calibration_load go together: a recording, and its resistance");
        }
        if (!LOAD.isGiven(settings)) {
            return NONE;
        }
        Path file = Path.of(settings.get(FILE));
        Recording load = read(file, subject);
        List<Line> lines;
        try {
            lines = measurement.of(load);
        } catch (LungbenchException e) {
            throw new InputException(
                    file, CAUSE, "it gives no calibration: " + e.finding().text());
        }
        NavigableMap<Double, Complex> factors = new TreeMap<>();
        for (Line line : lines) {
            double hertz = line.hertz();
            Complex factor = LOAD.impedance(settings, hertz).divide(line.impedance());
            String at = "at " + Unit.FREQUENCY.format(hertz);
            if (!(Math.abs(Math.log(factor.norm())) < Math.log(LARGEST_GAIN))) {
                throw new InputException(
                        file,
                        CAUSE,
                        "it reads " + Numbers.brief(1 / factor.norm()) + " times calibration_load " + at
                                + "; check the file, and the unit of the load");
            }
            if (line.coherence() < LEAST_COHERENCE) {
                throw new InputException(
                        file, CAUSE, "it is too noisy for a calibration: the coherence is under 0.95 " + at);
            }
            factors.put(hertz, factor);
        }
        // A plain resistor does not show the sign of flow. The sensors differ least at the lowest tone.
        if (factors.firstEntry().getValue().getReal() < 0) {
            factors.replaceAll((hertz, factor) -> factor.negate());
        }
        return new LoadCalibration(factors);
    }

    /** The load was recorded on the subject's apparatus, so it has the same columns unless it is in another format. */
    private static Recording read(Path file, Recording subject) throws LungbenchException {
        Map<String, Object> reading = subject.provenance().reading();
        Map<String, String> same = new HashMap<>();
        Stream.of("pressure", "flow", reading.containsKey("time") ? "time" : "rate")
                .filter(reading::containsKey)
                .forEach(option -> same.put(option, String.valueOf(reading.get(option))));
        try {
            return RecordingFile.open(file, ImportOptions.NONE.with(same), Progress.NONE)
                    .recording();
        } catch (LungbenchException e) {
            Log.passedOver(LoadCalibration.class, "The load is not laid out as the subject's recording", e);
            return RecordingFile.open(file, ImportOptions.NONE, Progress.NONE).recording();
        }
    }

    public boolean isGiven() {
        return !factors.isEmpty();
    }

    /** Refuses tones that lie outside those of the load. */
    void requireCovers(double... tones) throws LungbenchException {
        for (double hertz : tones) {
            if (isGiven()
                    && (hertz < (1 - Line.SAME) * factors.firstKey() || hertz > (1 + Line.SAME) * factors.lastKey())) {
                throw new LungbenchException(
                        CAUSE,
                        "the calibration reaches from " + Numbers.brief(factors.firstKey()) + " to "
                                + Unit.FREQUENCY.format(factors.lastKey()) + ", and the recording has a tone at "
                                + Unit.FREQUENCY.format(hertz) + "; record the load with the same tones");
            }
        }
    }

    /** Returns the factor on a measured impedance. Between two tones, its phase and its logarithm are linear. */
    Complex factor(double hertz) {
        if (!isGiven()) {
            return Complex.ONE;
        }
        double inside = Math.max(factors.firstKey(), Math.min(factors.lastKey(), hertz));
        Map.Entry<Double, Complex> below = factors.floorEntry(inside);
        Map.Entry<Double, Complex> above = factors.ceilingEntry(inside);
        double share = below.equals(above) ? 0 : (inside - below.getKey()) / (above.getKey() - below.getKey());
        return below.getValue()
                .multiply(above.getValue().divide(below.getValue()).pow(share));
    }

    /** Adds the largest correction, as a part of the impedance. */
    public void addTo(Row.Builder summary) {
        factors.values().stream()
                .mapToDouble(factor -> factor.subtract(1).norm())
                .max()
                .ifPresent(most -> summary.number("calibration_correction", Range.SPREAD, most));
    }
}
