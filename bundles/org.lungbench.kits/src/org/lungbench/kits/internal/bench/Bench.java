package org.lungbench.kits.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.analysis.Analysis;
import org.lungbench.core.analysis.Method;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.files.Folders;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;

/** Runs one analysis on recordings with each disturbance, and compares it with what it gives without. */
public final class Bench {
    /** How many subjects and sizes of each disturbance are tried by default. */
    static final int SEEDS = 6;

    static final Setting<Integer> SEED_COUNT = Setting.integer("--seeds", SEEDS, 1, 1000, "");

    private static final String SUBJECT = "benchSubject";
    private static final String VALUES = "benchValues";

    /** Gives the undisturbed recording for a seed. */
    @FunctionalInterface
    interface Recordings {
        Recording of(int seed) throws LungbenchException;
    }

    private final Method method;
    private final Recordings recordings;
    private final Tolerances tolerances;
    private final boolean fixedPace;

    private Bench(Method method, Recordings recordings, Tolerances tolerances, boolean fixedPace) {
        this.fixedPace = fixedPace;
        this.method = method;
        this.recordings = recordings;
        this.tolerances = tolerances;
    }

    /** Tells whether an analysis declares how it is to be tested. */
    public static boolean isDeclared(String id) throws UsageException {
        Contribution<Analysis> analysis = Analysis.POINT.get(id);
        return !analysis.attribute(SUBJECT).isEmpty()
                && !analysis.attribute(VALUES).isEmpty();
    }

    /** Returns how many seeds an analysis is tried with by default. A slow one declares fewer. */
    public static int seeds(String id) throws UsageException {
        String declared = Analysis.POINT.get(id).attribute("benchSeeds");
        return declared.isEmpty() ? SEEDS : SEED_COUNT.parse(declared);
    }

    /** Sets up the test that an analysis declares, with changes to its settings. */
    public static Bench of(String id, Map<String, String> settings) throws LungbenchException {
        return of(id, settings, Optional.empty(), Optional.empty());
    }

    /** Sets up a test in which a recording, or a list of values, may replace what is declared. */
    static Bench of(String id, Map<String, String> settings, Optional<Recording> own, Optional<String> values)
            throws LungbenchException {
        Contribution<Analysis> analysis = Analysis.POINT.get(id);
        if (own.isEmpty() && analysis.attribute(SUBJECT).isEmpty()
                || values.orElse(analysis.attribute(VALUES)).isEmpty()) {
            throw new UsageException("the method " + id + " declares no " + SUBJECT + " or no " + VALUES
                    + ", so give --recording and --values");
        }
        return new Bench(
                Method.of(id, settings),
                own.isPresent() ? seed -> own.get() : BenchSubject.of(analysis.attribute(SUBJECT))::record,
                Tolerances.parse(values.orElse(analysis.attribute(VALUES))),
                !analysis.attribute(SUBJECT).isEmpty()
                        && BenchSubject.of(analysis.attribute(SUBJECT)).hasFixedPace());
    }

    /** Tries the disturbances, alone and in pairs, with the seeds from 1 to a number. */
    public Score run(int seeds, Progress progress) throws LungbenchException {
        return run(seeds, Optional.empty(), progress);
    }

    /** Does so, and may keep the recording of each trial that fails in a folder. */
    Score run(int seeds, Optional<Path> folder, Progress progress) throws LungbenchException {
        List<Trial> trials = new ArrayList<>();
        for (int seed = 1; seed <= seeds; seed++) {
            Recording recording = recordings.of(seed);
            Result clean = method.apply(new Disturbed(recording, "").throughFile(), Progress.NONE);
            List<String> known =
                    clean.summary().fields().stream().map(Field::name).toList();
            for (String name : tolerances.limits().keySet()) {
                if (clean.failure().isEmpty() && !known.contains(name)) {
                    throw UsageException.unknown("value", name, known);
                }
            }
            Disturbed undisturbed = new Disturbed(recording, "");
            trials.add(Trial.judge(List.of(), seed, undisturbed, clean, clean, tolerances));
            for (List<Disturbance> planted : Disturbance.triedWith(seed)) {
                Disturbed disturbed = undisturbed;
                for (Disturbance each : planted) {
                    disturbed = disturbed.followedBy(each.apply(disturbed.recording(), seed, fixedPace));
                }
                Result result = method.apply(disturbed.throughFile(), Progress.NONE);
                Trial trial = Trial.judge(planted, seed, disturbed, result, clean, tolerances);
                trials.add(trial);
                if (folder.isPresent() && !trial.isAcceptable()) {
                    String name = (result.method() + " " + trial.label() + " " + seed + ".csv").replace(' ', '-');
                    CohortCommand.write(
                            Folders.create(folder.get()).resolve(name), Disturbed.csv(disturbed.recording()));
                }
            }
            progress.report((double) seed / seeds);
        }
        return new Score(trials);
    }

    Method method() {
        return method;
    }
}
