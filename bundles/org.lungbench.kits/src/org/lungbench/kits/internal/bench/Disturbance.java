package org.lungbench.kits.internal.bench;

import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Recording;

/** One way in which real recordings differ from a model's, with the words by which a message names it. */
enum Disturbance {
    NONE(true, "(?!)"),
    DELAY(false, "delay|\\blag|\\bleads?\\b"),
    FILTERING(false, "filter|smooth|gradual|slow closure|delay"),
    RINGING(false, "\\bring|resonan|filter|delay"),
    OFFSET(true, "offset"),
    DRIFT(true, "offset|drift"),
    LEAK(false, "leak"),
    EFFORT(false, "effort|trigger|against the shutter|reacted"),
    NOISE(true, "nois|coherence"),
    CLIPPING(false, "clip"),
    BREATH_SIZE(true, "size|differ|vary|agree"),
    INVERSION(true, "sign of flow|invert"),
    SCALE(false, "too little flow|too short|adult|for a second"),
    CUT(false, "cut off|only \\d|whole|no panting|no free breath|too short");

    private final boolean sound;
    private final Pattern words;

    Disturbance(boolean sound, String words) {
        this.sound = sound;
        this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Tells whether the data stay sound, so that a method is expected to answer. */
    boolean leavesSound() {
        return sound;
    }

    boolean isNamedIn(String message) {
        return words.matcher(message).find();
    }

    /** Applies it at a size that follows from a seed. A fixed pace is not changed with the scale. */
    Disturbed apply(Recording recording, int seed, boolean fixedPace) throws LungbenchException {
        Random random = new Random(new SplittableRandom(31L * name().hashCode() + seed).nextLong());
        SensorFaults sensor = new SensorFaults(recording, random);
        SubjectFaults subject = new SubjectFaults(recording, random);
        return switch (this) {
            case NONE -> new Disturbed(recording, "");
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
