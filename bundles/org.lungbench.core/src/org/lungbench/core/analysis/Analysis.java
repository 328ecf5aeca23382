package org.lungbench.core.analysis;

import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;

/**
 * A method for {@code lungbench analyze}. Contributed to {@code org.lungbench.core.analyses}. One instance serves all
 * threads, so keep no state in it.
 *
 * @since 1.0
 */
public interface Analysis extends Configurable {
    /** The extension point. */
    ExtensionPoint<Analysis> POINT = new ExtensionPoint<>("org.lungbench.core.analyses", "method", Analysis.class);

    /**
     * Adds the findings on a recording to a result, which already holds the recording's own warnings.
     *
     * @param settings values for those that {@link #settings()} declares
     * @throws UsageException if the settings contradict each other
     * @throws LungbenchException if the recording cannot be analysed at all; this has the effect of
     *     {@link Result.Builder#fail}
     */
    void analyze(Recording recording, Settings settings, Result.Builder result, Progress progress)
            throws LungbenchException;

    /**
     * Returns how a study makes one result of a subject's recordings.
     *
     * @since 1.1
     */
    default Combination combination() {
        return Combination.MEAN;
    }
}
