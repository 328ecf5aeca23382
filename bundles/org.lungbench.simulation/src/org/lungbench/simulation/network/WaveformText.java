package org.lungbench.simulation.network;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.settings.Quantities;
import org.lungbench.core.units.Unit;

/** Reads waveforms in the notation of SPICE sources. */
final class WaveformText {
    private WaveformText() {}

    static Waveform parse(String text) throws UsageException {
        String[] words = text.strip().split("[\\s,()]+");
        String kind = words.length == 0 ? "" : words[0].toUpperCase(Locale.ROOT);
        if (!List.of("DC", "SIN", "EXP", "PULSE", "PWL").contains(kind)) {
            if (words.length != 1) {
                throw new UsageException(
                        "'" + text + "' is no waveform: use a number, SIN(…), EXP(…), PULSE(…) or PWL(…)");
            }
            return Waveform.constant(Quantities.parse("a waveform", text, Unit.NONE));
        }
        double[] numbers = new double[words.length - 1];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = Quantities.parse("each argument of " + kind, words[i + 1], Unit.NONE);
        }
        return switch (kind) {
            case "DC" -> Waveform.constant(padded(numbers, 1, 1, "DC value")[0]);
            case "SIN" -> {
                double[] n = padded(numbers, 3, 6, "SIN(offset amplitude frequency [delay damping phase])");
                yield Waveform.sine(n[0], n[1], n[2], n[3], n[4], n[5]);
            }
            case "EXP" -> exponential(padded(numbers, 6, 6, "EXP(rest target delay time delay time)"));
            case "PULSE" -> pulse(padded(numbers, 6, 7, "PULSE(rest pulsed delay rise fall width [period])"));
            default -> points(numbers);
        };
    }

    private static double[] padded(double[] numbers, int fewest, int most, String form) throws UsageException {
        require(numbers.length >= fewest && numbers.length <= most, "the form is " + form);
        return Arrays.copyOf(numbers, most);
    }

    private static Waveform exponential(double[] n) throws UsageException {
        require(n[3] > 0 && n[5] > 0 && n[4] >= n[2], "EXP needs time constants above 0, and its delays in order");
        return Waveform.exponential(n[0], n[1], n[2], n[3], n[4], n[5]);
    }

    private static Waveform pulse(double[] n) throws UsageException {
        require(Math.min(Math.min(n[3], n[4]), Math.min(n[5], n[6])) >= 0, "the times of PULSE must not be negative");
        double top = n[2] + n[3];
        Waveform once = Waveform.through(
                Signal.of(n[2], top, top + n[5], top + n[5] + n[4]), Signal.of(n[0], n[1], n[1], n[0]));
        return n[6] > 0 ? once.repeated(n[6]) : once;
    }

    private static Waveform points(double[] n) throws UsageException {
        require(n.length >= 2 && n.length % 2 == 0, "PWL needs pairs of time and value");
        require(
                IntStream.range(1, n.length / 2).allMatch(i -> n[2 * i] >= n[2 * i - 2]),
                "the times of PWL must not decrease");
        return Waveform.through(
                Signal.generate(n.length / 2, i -> n[2 * i]), Signal.generate(n.length / 2, i -> n[2 * i + 1]));
    }

    private static void require(boolean condition, String message) throws UsageException {
        if (!condition) {
            throw new UsageException(message);
        }
    }
}
