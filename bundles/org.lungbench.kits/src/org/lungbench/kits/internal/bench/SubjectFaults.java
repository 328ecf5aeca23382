package org.lungbench.kits.internal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.breaths.Breathing;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.core.units.Numbers;

/** What a subject does to a recording. The changes are exact for a linear lung. */
final class SubjectFaults {
    /** The apparatus drives the lung if the pressure is above this, in Pa, for most of the time. */
    private static final double DRIVEN = 100;

    /**
     * The airway is shut while the flow stays under this part of its size and the pressure is this far from zero, in
     * Pa.
     */
    private static final double STILL = 0.05;

    private static final double HELD = 60;

    /** A shutter keeps it so for at least this long, in s. */
    private static final double SHUT = 0.05;

    /** A child, an infant and a mouse, beside an adult. */
    private static final List<Scale> SPECIES =
            List.of(new Scale(1.0 / 3, 1), new Scale(1.0 / 20, 1.0 / 3), new Scale(1.0 / 2500, 1.0 / 15));

    /** The first and the last of this many parts of the breaths change their size. */
    private static final int PARTS = 6;

    private final Recording recording;
    private final Random random;
    private final Signal flow;
    private final Signal pressure;

    SubjectFaults(Recording recording, Random random) throws LungbenchException {
        this.recording = recording;
        this.random = random;
        flow = recording.flow();
        pressure = recording.find(Role.PRESSURE).map(Channel::signal).orElse(flow.map(each -> 0));
    }

    private boolean isDriven() {
        return pressure.median() > DRIVEN;
    }

    private boolean isShut(int sample, double flowSize) {
        return Math.abs(flow.get(sample)) < STILL * flowSize && Math.abs(pressure.get(sample)) > HELD;
    }

    private boolean hasShutter() {
        double size = SensorFaults.size(flow);
        return !isDriven()
                && Span.where(flow.size(), i -> isShut(i, size)).stream()
                        .anyMatch(each -> each.length() > recording.samplesIn(SHUT));
    }

    /**
     * At the highest pressure, 10 to 30 % of the usual flow goes the wrong way: through the closed shutter if there is
     * one, and else past the seal, which a positive pressure lifts. Without a pressure, each expiration loses that
     * part.
     */
    Disturbed leak() {
        double part = random.nextDouble(0.1, 0.3);
        double size = SensorFaults.size(flow);
        boolean shutter = hasShutter();
        double conductance = part * size / (shutter ? pressure.max() : SensorFaults.size(pressure));
        IntToDoubleFunction lost = shutter
                ? i -> isShut(i, size) ? -conductance * pressure.get(i) : 0
                : i -> Double.isFinite(conductance)
                        ? conductance * Math.max(0, pressure.get(i))
                        : -part * Math.min(0, flow.get(i));
        return new Disturbed(
                Disturbed.changed(
                        recording,
                        Role.FLOW,
                        own -> Signal.generate(own.size(), i -> own.get(i) + lost.applyAsDouble(i))),
                "leak of " + Numbers.percent(part));
    }

    /**
     * About once in 3 s the muscles pull for 0.4 to 1 s, with 20 to 60 % of the pressure's range. That shows in the
     * pressure wherever the apparatus sets the flow.
     */
    Disturbed effort() {
        double part = random.nextDouble(0.2, 0.6);
        double depth = part * (pressure.max() - pressure.median());
        double[] muscles = new double[flow.size()];
        for (double start = random.nextDouble(0, 3); start < recording.duration(); start += random.nextDouble(2, 4)) {
            int length = recording.samplesIn(random.nextDouble(0.4, 1));
            int first = recording.samplesIn(start);
            for (int i = 0; i < length && first + i < muscles.length; i++) {
                muscles[first + i] = depth * Math.pow(Math.sin(Math.PI * i / length), 2);
            }
        }
        boolean driven = isDriven();
        boolean shutter = hasShutter();
        double size = SensorFaults.size(flow);
        Signal seen = Signal.generate(flow.size(), i -> driven || shutter && isShut(i, size) ? 1 : 0);
        Signal held = Signal.generate(flow.size(), i -> seen.get(i) * pressure.get(i));
        return new Disturbed(
                Disturbed.changed(recording, recording.rate(), channel -> {
                    Signal own = channel.signal();
                    // Behind a shutter, another channel such as a box's follows the pressure.
                    double gain = channel.role() == Role.PRESSURE
                            ? 1
                            : !channel.role().isAirway() && shutter ? own.dot(held) / held.dot(held) : 0;
                    return Signal.generate(own.size(), i -> own.get(i) - gain * seen.get(i) * muscles[i]);
                }),
                "efforts of " + Numbers.percent(part));
    }

    /** Among the ordinary breaths, the first sixth shrink to a third or so, and the last sixth double or treble. */
    Disturbed breathSize() throws LungbenchException {
        List<Breath> all = Breathing.of(recording).breaths();
        double usual =
                Signal.generate(all.size(), k -> all.get(k).inspiredVolume()).median();
        List<Breath> ordinary = all.stream()
                .filter(each -> Math.max(each.inspiredVolume(), each.expiredVolume()) < 2 * usual)
                .toList();
        double small = random.nextDouble(0.3, 0.5);
        double large = random.nextDouble(2, 3);
        double[] gains = new double[flow.size()];
        Arrays.fill(gains, 1);
        for (int k = 0; k < ordinary.size() / PARTS; k++) {
            Breath last = ordinary.get(ordinary.size() - 1 - k);
            Arrays.fill(gains, ordinary.get(k).start(), ordinary.get(k).end(), small);
            Arrays.fill(gains, last.start(), last.end(), large);
        }
        return new Disturbed(
                Disturbed.changed(recording, recording.rate(), channel -> {
                    Signal own = channel.signal();
                    double rest = channel.role() == Role.PRESSURE && isDriven() ? own.quantile(0.1) : 0;
                    return Signal.generate(own.size(), i -> rest + gains[i] * (own.get(i) - rest));
                }),
                "breaths of " + Numbers.percent(small) + " and " + Numbers.percent(large));
    }

    /** The same pressures move the smaller volumes of a child, an infant or a mouse, at its faster pace. */
    Disturbed scale(int trial, boolean fixedPace) {
        Scale species = SPECIES.get(Math.floorMod(trial, SPECIES.size()));
        Scale scale = fixedPace ? new Scale(species.volume(), 1) : species;
        return new Disturbed(
                Disturbed.changed(recording, recording.rate() / scale.time(), channel -> {
                    double factor = scale.of(channel.unit());
                    return channel.signal().map(each -> factor * each);
                }),
                "volumes 1/" + Math.round(1 / scale.volume()) + ", times 1/" + Math.round(1 / scale.time()),
                scale);
    }
}
