package org.lungbench.testing;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.reading.RecordingFile;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Result;

/** Runs analyses through the extension registry, as the product does. */
public final class Analyses {
    private Analyses() {}

    public static Recording open(Path file) throws LungbenchException {
        return RecordingFile.open(file, ImportOptions.NONE, Progress.NONE).recording();
    }

    /** Applies a method with settings written as NAME=VALUE. */
    public static Result run(String method, Recording recording, String... settings) throws LungbenchException {
        return Method.of(method, pairs(settings)).apply(recording, Progress.NONE);
    }

    public static Map<String, String> pairs(String... settings) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String setting : settings) {
            pairs.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return pairs;
    }

    public static String failure(Result result) {
        return result.failure().map(LungbenchException::getMessage).orElse("");
    }

    public static Recording recording(double rate, Signal pressure, Signal flow) {
        return Recording.builder(rate).pressure(pressure).flow(flow).build();
    }

    /** Adds seeded Gaussian noise. */
    public static Signal noisy(Signal signal, double sd, long seed) {
        Random random = new Random(seed);
        return signal.map(value -> value + sd * random.nextGaussian());
    }
}
