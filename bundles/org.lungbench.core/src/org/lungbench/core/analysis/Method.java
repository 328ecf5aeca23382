package org.lungbench.core.analysis;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.internal.reference.Interpretation;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Labels;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.Trend;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;

/**
 * An analysis together with checked settings, ready for any number of recordings. It adds the provenance.
 *
 * @since 1.0
 */
public final class Method {
    private final Contribution<Analysis> analysis;
    private final Settings settings;
    private final Interpretation interpretation;
    private final Optional<Result> baseline;
    private final Optional<Trend> trend;
    private final Exclusions shared;

    private Method(
            Contribution<Analysis> analysis,
            Settings settings,
            Interpretation interpretation,
            Optional<Result> baseline,
            Optional<Trend> trend,
            Exclusions shared) {
        this.shared = shared;
        this.trend = trend;
        this.interpretation = interpretation;
        this.baseline = baseline;
        this.analysis = analysis;
        this.settings = settings;
    }

    /**
     * Finds an analysis by id and applies changes to its settings, by name and as users type them.
     *
     * @throws UsageException if the id or a setting is wrong
     * @throws LungbenchException if its plug-in is broken
     */
    public static Method of(String id, Map<String, String> changes) throws LungbenchException {
        Contribution<Analysis> analysis = Analysis.POINT.get(id);
        Interpretation interpretation = new Interpretation(id);
        Settings settings = analysis.ask(each -> {
            Settings own = Settings.defaults(each.settings());
            return Settings.defaults(Stream.concat(
                                    own.declared().stream(),
                                    interpretation.settings().stream().filter(setting -> !own.declares(setting.name())))
                            .toList())
                    .with(changes);
        });
        return new Method(analysis, settings, interpretation, Optional.empty(), Optional.empty(), Exclusions.NONE);
    }

    /**
     * Returns this method, set to judge each recording as a response to a bronchodilator against an earlier result.
     *
     * @throws UsageException if no reference defines a response for this method
     */
    public Method against(Result earlier) throws UsageException {
        if (interpretation.settings().isEmpty()) {
            throw new UsageException("the method " + analysis.id() + " has no reference that defines a response");
        }
        return new Method(analysis, settings, interpretation, Optional.of(earlier), trend, shared);
    }

    /**
     * Returns this method, set to give a trend in place of its rows. Otherwise a long recording gets both.
     *
     * @since 1.1
     */
    public Method by(Trend period) {
        return new Method(analysis, settings, interpretation, baseline, Optional.of(period), shared);
    }

    /**
     * Returns this method, knowing that the rows at some times are excluded from every analysis. It does not warn if it
     * has no such row, since that may be a row of another method.
     *
     * @throws UsageException if they are no list of times
     * @since 1.2
     */
    public Method sharingExclusions(String times) throws UsageException {
        return new Method(analysis, settings, interpretation, baseline, trend, Exclusions.parse(times));
    }

    /**
     * Returns this method, set to take the files that its settings name from a folder, and never from the working
     * folder.
     *
     * @throws UsageException if a setting refuses such a path
     * @since 1.2
     */
    public Method withFilesIn(Path folder) throws UsageException {
        Map<String, String> paths = new HashMap<>();
        for (Setting<?> setting : settings.declared()) {
            String text = settings.given().getOrDefault(setting.name(), "").strip();
            File inside = new File(folder.toAbsolutePath().toFile(), text);
            if (setting.kind() == Setting.Kind.TEXT
                    && !new File(text).isAbsolute()
                    && (inside.isFile() || new File(text).isFile())) {
                paths.put(setting.name(), inside.getPath());
            }
        }
        return new Method(analysis, settings.with(paths), interpretation, baseline, trend, shared);
    }

    /** Returns the settings, with their declarations. */
    public Settings settings() {
        return settings;
    }

    /**
     * Analyses a recording. If the data does not support a result, or the plug-in breaks, the result says so in
     * {@link Result#failure()}.
     *
     * @throws UsageException if the settings contradict each other
     */
    public Result apply(Recording recording, Progress progress) throws UsageException {
        Provenance own = recording.provenance().with(analysis).withSettings(settings);
        Provenance provenance = baseline.map(earlier -> own.with("baseline", earlier.provenance()))
                .orElse(own);
        try (ProvenanceCollector used = ProvenanceCollector.open()) {
            ProvenanceCollector.note(analysis, settings);
            interpretation.prepare(settings);
            return analysis.call(each -> {
                Result.Builder result = ImpossibleValues.keptOutOf(
                        values -> {
                            Result.Builder found = start(recording);
                            each.analyze(recording, values, found, progress);
                            return found;
                        },
                        settings);
                Exclusions.of(settings)
                        .without(shared)
                        .unmatched(result.rows(), recording.provenance())
                        .forEach(result::add);
                interpretation.addTo(result, settings, baseline);
                suspectTheSignals(result);
                Result built = result.build(analysis.id(), used.addTo(provenance))
                        .with(new Labels(analysis))
                        .during(recording.time(0), recording.time(recording.size()));
                return trend.or(() -> Trend.suiting(recording.duration()))
                        .map(period -> built.withTrend(period, trend.isPresent()))
                        .orElse(built)
                        .withEvents(recording.events());
            });
        } catch (UsageException e) {
            throw e;
        } catch (LungbenchException e) {
            // What a broken analysis had added so far is not to be trusted.
            return start(recording)
                    .fail(e)
                    .build(analysis.id(), provenance)
                    .during(recording.time(0), recording.time(recording.size()));
        }
    }

    /** A delay or a wrong sign mimics many faults, so a failure names it among its causes. */
    private static void suspectTheSignals(Result.Builder result) {
        Result found = result.build("", Provenance.NONE);
        Cause[] faults = found.findings().stream()
                .filter(Finding::needsAttention)
                .map(Finding::cause)
                .filter(cause -> cause == Cause.DELAY || cause == Cause.SIGN)
                .toArray(Cause[]::new);
        found.failure().ifPresent(each -> result.fail(each.changing(finding -> finding.or(faults))));
    }

    private static Result.Builder start(Recording recording) {
        Result.Builder result = Result.builder();
        recording.findings().forEach(result::add);
        return result;
    }
}
