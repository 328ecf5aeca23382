package org.lungbench.kits.internal.bench;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Recording;
import org.lungbench.simulation.Lung;
import org.lungbench.simulation.Simulation;

/** The simulated subjects of the bench. Each seed draws another lung, in Pa, L and s. */
enum BenchSubject {
    /** Quiet breathing at a mouthpiece. */
    BREATHING,
    /** A passive lung with stress relaxation, under volume control with a pause. */
    VENTILATED,
    /** Quiet breathing with a shutter in every second expiration, at 200 Hz. Every second lung is stiff. */
    SHUTTER,
    /** Likewise, of a patient whose airways collapse. */
    COLLAPSING,
    /** An airway tree behind a fast valve, at 1 kHz. */
    RINGING,
    /** Forced oscillation over quiet breathing. */
    OSCILLATED,
    /** Quiet breathing and three panting manoeuvres in a body box. */
    BOX,
    /** Three forced expirations, of which only the flow is recorded. */
    FORCED;

    static BenchSubject of(String id) throws UsageException {
        List<String> ids = Stream.of(values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!ids.contains(id)) {
            throw UsageException.unknown("benchSubject", id, ids);
        }
        return values()[ids.indexOf(id)];
    }

    /** Tells whether its values are defined at fixed times or frequencies, as FEV1 and R5 are. */
    boolean hasFixedPace() {
        return this == OSCILLATED || this == FORCED;
    }

    Recording record(int seed) throws LungbenchException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        String common = " pressure_noise=1 flow_noise=0.003 seed=" + seed;
        return switch (this) {
            case BREATHING ->
                simulate(
                        "two-compartment",
                        "breathing",
                        "trigger=none breaths=14 rate=200 effort_fall=0.2 effort=" + random.nextInt(500, 1000)
                                + " period=" + random.nextDouble(3, 5) + common);
            case VENTILATED ->
                simulate(
                        "viscoelastic",
                        "ventilation",
                        "breaths=12 rate=200 pause=0.6 R=" + random.nextInt(500, 1500) + " tidal_volume="
                                + random.nextDouble(0.4, 0.6) + " expiration=" + random.nextDouble(3, 4) + common);
            case SHUTTER ->
                simulate(
                        "dubois",
                        "breathing",
                        "breaths=18 first=2 every=2 period=3 rate=200 hold=0.2 after=0.1 effort_fall=0.15 effort="
                                + (seed % 2 == 0 ? "6000 Ct=1.5e-4" : "1500") + " Raw=" + random.nextInt(150, 450)
                                + common);
            case COLLAPSING ->
                simulate(
                        "flow-limited",
                        "breathing",
                        "breaths=8 rate=250 hold=0.25 after=0.5 effort=" + random.nextInt(900, 1200) + common);
            case RINGING ->
                simulate(
                        "tree",
                        "breathing",
                        "breaths=3 period=3 rate=1000 narrowing=" + random.nextDouble(0.1, 0.35) + common);
            case OSCILLATED ->
                simulate(
                        "dubois",
                        "multisine",
                        "duration=24 rate=400 effort=300 Raw=" + random.nextInt(150, 450) + common);
            case BOX -> new Manoeuvres(random).inBox();
            case FORCED -> new Manoeuvres(random).forced();
        };
    }

    static Recording simulate(String model, String protocol, String settings) throws LungbenchException {
        return Simulation.of(Lung.open(model), protocol)
                .with(Stream.of(settings.split(" "))
                        .map(each -> each.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])))
                .run(Progress.NONE);
    }
}
