package org.lungbench.ui.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lungbench.testing.Checkout;

/** Three subjects before and after a bronchodilator. The first three occlusions of S01_pre read twice too high. */
final class Cohort {
    private static final double RATE = 200;
    private static final int SAMPLES = 2200;

    /** The resistances of the subjects, in Pa·s/L. */
    private static final double[] BEFORE = {798.2, 810, 820};

    private static final double[] AFTER = {500, 504, 508};

    private Cohort() {}

    /** Copies the shared cases if they are there, and else simulates their like. */
    static Path in(Path parent) throws IOException {
        Path folder = Files.createDirectories(parent.resolve("cohort"));
        for (int subject = 1; subject <= 3; subject++) {
            for (String condition : List.of("pre", "post")) {
                String name = "S0" + subject + "_" + condition + ".csv";
                Path shared = Checkout.root()
                        .resolveSibling("shared/cases/workbench/cohort")
                        .resolve(name);
                double usual = condition.equals("pre") ? BEFORE[subject - 1] : AFTER[subject - 1];
                Files.writeString(
                        folder.resolve(name),
                        Files.exists(shared)
                                ? Files.readString(shared)
                                : simulated(name.equals("S01_pre.csv") ? 1600 : usual, usual));
            }
        }
        return folder;
    }

    /** Takes the resistance in Pa·s/L of the first three occlusions, and of the other two. */
    static String simulated(double early, double late) {
        Random random = new Random(1);
        double stopped = 0.5 * Math.sin(0.45 * Math.PI);
        return IntStream.range(0, SAMPLES)
                .mapToObj(i -> {
                    double time = i / RATE;
                    boolean closed = i % 400 > 290 && i % 400 <= 310;
                    double flow = closed ? 0 : 0.5 * Math.sin(Math.PI * time);
                    double pressure = closed ? stopped * (50 + (time < 6 ? early : late)) : -50 * flow;
                    return String.format(
                            Locale.ROOT,
                            "%.3f,%.2f,%.5f",
                            time,
                            pressure + 0.02 * random.nextGaussian(),
                            flow + 2e-5 * random.nextGaussian());
                })
                .collect(Collectors.joining("\n", "time [s],pressure [Pa],flow [L/s]\n", "\n"));
    }
}
