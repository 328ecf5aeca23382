package org.lungbench.simulation.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;

/**
 * The course of a source: between events, a straight line plus exponentials and sinusoids. Every such piece solves a
 * linear equation of its own, which is what lets a solver propagate it exactly. Immutable.
 *
 * @since 1.0
 */
public final class Waveform {
    /** Zero at all times. */
    public static final Waveform ZERO = constant(0);

    /**
     * One sinusoid: amplitude × cos(2π × frequency × t + phase).
     *
     * @param frequency in Hz
     * @param amplitude in the unit of the source
     * @param phase in radians
     */
    public record Tone(double frequency, double amplitude, double phase) {}

    /** A term Re(c·exp((-decay + i·turn)·t)). */
    private record Mode(double decay, double turn) {}

    private final List<Mode> modes;
    private final double[] starts;
    /** For each piece, its state at its start: level, slope, and the two parts of c for each mode. */
    private final double[][] states;

    private final double before;
    private final double period;
    private final List<String> terms;
    private final int size;

    private Waveform(
            List<Mode> modes, double[] starts, double[][] states, double before, double period, List<String> terms) {
        this.modes = modes;
        this.starts = starts;
        this.states = states;
        this.before = before;
        this.period = period;
        this.terms = terms;
        int used = before == 0 ? 0 : 1;
        for (double[] state : states) {
            used = Math.max(used, state[1] != 0 ? 2 : state[0] != 0 ? 1 : 0);
        }
        size = modes.isEmpty() ? used : 2 + 2 * modes.size();
    }

    /** Returns one value at all times. */
    public static Waveform constant(double value) {
        return new Waveform(
                List.of(), new double[0], new double[0][], value, Double.POSITIVE_INFINITY, List.of("DC " + value));
    }

    /** Joins points by straight lines, and holds the first and the last value. Two points at one time make a jump. */
    public static Waveform through(Signal times, Signal values) {
        int count = times.size();
        double[][] states = new double[count][];
        for (int i = 0; i < count; i++) {
            double width = i + 1 < count ? times.get(i + 1) - times.get(i) : 0;
            if (!(width >= 0)) {
                throw new IllegalArgumentException("the times of a waveform must not decrease");
            }
            states[i] = new double[] {values.get(i), width > 0 ? (values.get(i + 1) - values.get(i)) / width : 0};
        }
        return new Waveform(List.of(), times.toArray(), states, values.get(0), Double.POSITIVE_INFINITY, List.of());
    }

    /** Returns a sum of sinusoids that is switched on at time 0. */
    public static Waveform tones(List<Tone> tones) {
        double[] state = new double[2 + 2 * tones.size()];
        List<Mode> modes = new ArrayList<>();
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < tones.size(); i++) {
            Tone tone = tones.get(i);
            state[2 + 2 * i] = tone.amplitude() * Math.cos(tone.phase());
            state[3 + 2 * i] = tone.amplitude() * Math.sin(tone.phase());
            modes.add(new Mode(0, 2 * Math.PI * tone.frequency()));
            terms.add(call("SIN", 0, tone.amplitude(), tone.frequency(), 0, 0, Math.toDegrees(tone.phase()) + 90));
        }
        return new Waveform(modes, new double[] {0}, new double[][] {state}, 0, Double.POSITIVE_INFINITY, terms);
    }

    /** Returns SPICE's SIN: offset + amplitude × exp(-damping·t) × sin(2π·frequency·t + phase), from a delay on. */
    public static Waveform sine(
            double offset, double amplitude, double frequency, double delay, double damping, double degrees) {
        double phase = Math.toRadians(degrees);
        double[] state = {offset, 0, amplitude * Math.sin(phase), -amplitude * Math.cos(phase)};
        return new Waveform(
                List.of(new Mode(damping, 2 * Math.PI * frequency)),
                new double[] {delay},
                new double[][] {state},
                offset + state[2],
                Double.POSITIVE_INFINITY,
                List.of(call("SIN", offset, amplitude, frequency, delay, damping, degrees)));
    }

    /**
     * Returns SPICE's EXP: from one value towards another with one time constant, and back from a later time with a
     * second.
     */
    public static Waveform exponential(
            double rest, double target, double firstDelay, double firstTime, double secondDelay, double secondTime) {
        double step = target - rest;
        double[][] states = {
            {target, 0, -step, 0, 0, 0}, {rest, 0, -step * Math.exp((firstDelay - secondDelay) / firstTime), 0, step, 0}
        };
        // SPICE reads a delay of zero as one step of the analysis.
        return new Waveform(
                List.of(new Mode(1 / firstTime, 0), new Mode(1 / secondTime, 0)),
                new double[] {firstDelay, secondDelay},
                states,
                rest,
                Double.POSITIVE_INFINITY,
                List.of(call("EXP", rest, target, Math.max(firstDelay, 1e-12), firstTime, secondDelay, secondTime)));
    }

    /**
     * Reads a source as SPICE writes it, with plain numbers: {@code 5}, {@code DC 5}, {@code SIN(…)}, {@code EXP(…)},
     * {@code PULSE(…)} or {@code PWL(…)}.
     *
     * @throws UsageException if it is none of these
     */
    public static Waveform parse(String text) throws UsageException {
        return WaveformText.parse(text);
    }

    private static String call(String name, double... arguments) {
        return DoubleStream.of(arguments).mapToObj(Double::toString).collect(Collectors.joining(" ", name + "(", ")"));
    }

    /** Returns this waveform, starting again every so many seconds after its first event. */
    public Waveform repeated(double seconds) {
        int kept = (int) DoubleStream.of(starts)
                .filter(start -> start < starts[0] + seconds)
                .count();
        return kept == 0
                ? this
                : new Waveform(
                        modes, Arrays.copyOf(starts, kept), Arrays.copyOf(states, kept), before, seconds, List.of());
    }

    /** Returns SPICE sources whose sum is this waveform, or none if it has to be written point by point. */
    public List<String> spiceTerms() {
        return terms;
    }

    /** Returns the value at a time in s. At a jump it is the later one. */
    public double at(double time) {
        double[] state = new double[size];
        state(time, time, state, 0);
        double value = 0;
        for (int i = 0; i < size; i += 2) {
            value += state[i];
        }
        return value;
    }

    /** Returns the first time after this one at which the waveform jumps or bends, or infinity. */
    public double nextEvent(double time) {
        double shift = shift(time);
        int next = piece(time - shift) + 1;
        return shift + (next < starts.length ? starts[next] : starts.length == 0 ? period : starts[0] + period);
    }

    private double shift(double time) {
        return Double.isInfinite(period) || time < starts[0] ? 0 : Math.floor((time - starts[0]) / period) * period;
    }

    /** The last piece that starts at or before a time, or -1. */
    private int piece(double time) {
        int low = 0;
        int high = starts.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    /**
     * Returns the number of states of the linear system that generates it. Its value is the sum of those with even
     * indices.
     *
     * @noreference This is for the platform's assembler.
     */
    public int size() {
        return size;
    }

    /**
     * Returns the factor by which one state feeds the rate of change of another.
     *
     * @noreference This is for the platform's assembler.
     */
    public double coupling(int changing, int feeding) {
        if (changing / 2 != feeding / 2) {
            return 0;
        }
        if (changing < 2) {
            return changing < feeding ? 1 : 0;
        }
        Mode mode = modes.get(changing / 2 - 1);
        return changing == feeding ? -mode.decay() : (changing - feeding) * mode.turn();
    }

    /**
     * Writes the states at a time, on the piece that holds the time {@code inside}.
     *
     * @noreference This is for the platform's assembler.
     */
    public void state(double time, double inside, double[] into, int offset) {
        double shift = shift(inside);
        int piece = piece(inside - shift);
        Arrays.fill(into, offset, offset + size, 0);
        if (size == 0) {
            return;
        }
        if (piece < 0) {
            into[offset] = before;
            return;
        }
        double[] first = states[piece];
        double elapsed = time - shift - starts[piece];
        into[offset] = first[0] + first[1] * elapsed;
        if (size > 1) {
            into[offset + 1] = first[1];
        }
        for (int i = 2; i < size; i += 2) {
            Mode mode = modes.get(i / 2 - 1);
            double fade = Math.exp(-mode.decay() * elapsed);
            double cos = Math.cos(mode.turn() * elapsed);
            double sin = Math.sin(mode.turn() * elapsed);
            into[offset + i] = fade * (first[i] * cos - first[i + 1] * sin);
            into[offset + i + 1] = fade * (first[i] * sin + first[i + 1] * cos);
        }
    }

    /** Two waveforms are equal if they consist of the same pieces. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Waveform waveform
                && Double.compare(before, waveform.before) == 0
                && Double.compare(period, waveform.period) == 0
                && modes.equals(waveform.modes)
                && Arrays.equals(starts, waveform.starts)
                && Arrays.deepEquals(states, waveform.states);
    }

    @Override
    public int hashCode() {
        return Objects.hash(before, period, modes, Arrays.hashCode(starts), Arrays.deepHashCode(states));
    }
}
