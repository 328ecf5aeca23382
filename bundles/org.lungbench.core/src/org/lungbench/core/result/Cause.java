package org.lungbench.core.result;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Why there is a {@link Finding}. There is one instance for each name, so causes are compared with {@code ==}. The
 * constants are the causes that several methods share, and {@link #of} makes any other.
 *
 * @since 1.2
 */
public final class Cause {
    private static final Map<String, Cause> KNOWN = new ConcurrentHashMap<>();

    /** One channel is late against another. */
    public static final Cause DELAY = of("delay");

    /** A sensor smooths its signal. */
    public static final Cause FILTERING = of("filtering");

    /** A sensor or the apparatus resonates. */
    public static final Cause RINGING = of("ringing");

    /** A sensor's zero is off, or drifts. */
    public static final Cause OFFSET = of("offset");

    /** Noise hides the signal. */
    public static final Cause NOISE = of("noise");

    /** A signal lies at the limit of its sensor. */
    public static final Cause CLIPPING = of("clipping");

    /** Samples are missing. */
    public static final Cause GAP = of("gap");

    /** The sampling is too slow or uneven. */
    public static final Cause SAMPLING = of("sampling");

    /** The sign of flow was changed, or is in doubt. */
    public static final Cause SIGN = of("sign of flow");

    /** Gas passes the valve or the seal. */
    public static final Cause LEAK = of("leak");

    /** The subject's muscles act where the method needs them at rest. */
    public static final Cause EFFORT = of("effort");

    /** Breaths, manoeuvres or their values differ too much from one another. */
    public static final Cause VARIABILITY = of("variability");

    /** The subject is smaller or faster than the method, or its settings, allow for. */
    public static final Cause SCALE = of("scale");

    /** The recording lacks a part of a breath or manoeuvre. */
    public static final Cause CUT_OFF = of("cut off");

    /** There are too few breaths or manoeuvres, or none. */
    public static final Cause TOO_FEW = of("too few");

    /** The model does not describe the data, and the data do not tell why. */
    public static final Cause POOR_FIT = of("poor fit");

    /** A value is physically impossible. */
    public static final Cause IMPOSSIBLE = of("impossible");

    /** The user has left something out. */
    public static final Cause EXCLUDED = of("excluded");

    /** Reference values do not cover the subject, or need more data about the subject. */
    public static final Cause REFERENCE = of("reference");

    /** Something was taken to be as it always is in this kind of file. */
    public static final Cause FORMAT = of("file format");

    /** A channel is missing, or its column or unit is in doubt. */
    public static final Cause CHANNEL = of("channel");

    /** A file cannot be read, or only a part of it was. */
    public static final Cause FILE = of("file");

    /** The request is wrong whatever the input. */
    public static final Cause USAGE = of("usage");

    /** No cause was stated, as by a plug-in that warns in plain words. */
    public static final Cause OTHER = of("other");

    private final String name;

    private Cause(String name) {
        this.name = name;
    }

    /** Returns the cause with a name, which is a few words in lower case, such as "cough". */
    public static Cause of(String name) {
        return KNOWN.computeIfAbsent(name, Cause::new);
    }

    /** Returns its name, which is also its value in JSON. */
    @Override
    public String toString() {
        return name;
    }
}
