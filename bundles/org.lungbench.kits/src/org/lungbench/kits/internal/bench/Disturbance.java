package org.lungbench.kits.internal.bench;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;

/**
 * One way in which real recordings differ from a model's, with the causes that are a right diagnosis of it. Two are
 * applied in this order: from the subject, through the sensors, to the file. The scale comes last, since a small
 * subject has sensors to match.
 */
enum Disturbance {
    BREATH_SIZE(true, Cause.VARIABILITY),
    EFFORT(false, Cause.EFFORT),
    LEAK(false, Cause.LEAK),
    /** Below its resonance, a sensor filters and delays its signal. */
    RINGING(false, Cause.RINGING, Cause.FILTERING, Cause.DELAY),
    FILTERING(false, Cause.FILTERING, Cause.DELAY),
    DELAY(false, Cause.DELAY),
    OFFSET(true, Cause.OFFSET),
    DRIFT(true, Cause.OFFSET),
    NOISE(true, Cause.NOISE),
    CLIPPING(false, Cause.CLIPPING),
    INVERSION(true, Cause.SIGN),
    CUT(false, Cause.CUT_OFF, Cause.TOO_FEW),
    SCALE(false, Cause.SCALE);

    private final boolean sound;
    private final List<Cause> causes;

    Disturbance(boolean sound, Cause... causes) {
        this.sound = sound;
        this.causes = List.of(causes);
    }

    /**
     * Returns what is tried with a seed: each disturbance alone, and each with one other. Any six seeds in a row hold
     * every pair once.
     */
    static List<List<Disturbance>> triedWith(int seed) {
        Disturbance[] all = values();
        int step = 1 + seed % (all.length / 2);
        return Stream.concat(
                        Stream.of(all).map(List::of),
                        Stream.of(all)
                                .map(each -> List.copyOf(EnumSet.of(each, all[(each.ordinal() + step) % all.length]))))
                .toList();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Tells whether the data stay sound, so that a method is expected to answer. */
    boolean leavesSound() {
        return sound;
    }

    boolean isNamedBy(Finding finding) {
        return !Collections.disjoint(causes, finding.causes());
    }

    /** Applies it at a size that follows from a seed. A fixed pace is not changed with the scale. */
    Disturbed apply(Recording recording, int seed, boolean fixedPace) throws LungbenchException {
        Random random = new Random(new SplittableRandom(31L * name().hashCode() + seed).nextLong());
        SensorFaults sensor = new SensorFaults(recording, random);
        SubjectFaults subject = new SubjectFaults(recording, random);
        return switch (this) {
            case DELAY -> sensor.delay();
            case FILTERING -> sensor.filtering();
            case RINGING -> sensor.ringing();
            case OFFSET -> sensor.offset();
            case DRIFT -> sensor.drift();
            case LEAK -> subject.leak();
            case EFFORT -> subject.effort();
            case NOISE -> sensor.noise();
            case CLIPPING -> sensor.clipping();
            case BREATH_SIZE -> subject.breathSize();
            case INVERSION -> sensor.inversion();
            case SCALE -> subject.scale(seed, fixedPace);
            case CUT -> sensor.cut();
        };
    }
}
