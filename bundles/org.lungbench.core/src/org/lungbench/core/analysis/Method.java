package org.lungbench.core.analysis;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.internal.reference.Interpretation;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Result;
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

    private Method(
            Contribution<Analysis> analysis,
            Settings settings,
            Interpretation interpretation,
            Optional<Result> baseline) {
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
        return new Method(
                analysis,
                analysis.call(each -> {
                    Settings own = Settings.defaults(each.settings());
                    return Settings.defaults(Stream.concat(
                                            own.declared().stream(),
                                            interpretation.settings().stream()
                                                    .filter(setting -> !own.declares(setting.name())))
                                    .toList())
                            .with(changes);
                }),
                interpretation,
                Optional.empty());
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
        return new Method(analysis, settings, interpretation, Optional.of(earlier));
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
        try {
            return analysis.call(each -> {
                Result.Builder result = start(recording);
                each.analyze(recording, settings, result, progress);
                Exclusions.of(settings)
                        .check(result.build(analysis.id(), provenance).rows(), result);
                Provenance interpreted = interpretation.addTo(result, settings, baseline, provenance);
                return result.build(analysis.id(), interpreted);
            });
        } catch (UsageException e) {
            throw e;
        } catch (LungbenchException e) {
            // What a broken analysis had added so far is not to be trusted.
            return start(recording).fail(e).build(analysis.id(), provenance);
        }
    }

    private static Result.Builder start(Recording recording) {
        Result.Builder result = Result.builder();
        recording.warnings().forEach(result::warn);
        return result;
    }
}
