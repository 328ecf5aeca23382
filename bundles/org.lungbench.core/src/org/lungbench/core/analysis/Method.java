package org.lungbench.core.analysis;

import java.util.Map;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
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

    private Method(Contribution<Analysis> analysis, Settings settings) {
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
        return new Method(
                analysis,
                analysis.call(each -> Settings.defaults(each.settings()).with(changes)));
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
        Provenance provenance = recording.provenance().with(analysis).withSettings(settings);
        try {
            return analysis.call(each -> {
                Result.Builder result = start(recording);
                each.analyze(recording, settings, result, progress);
                return result.build(analysis.id(), provenance);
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
