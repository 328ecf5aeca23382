package org.lungbench.oscillometry.internal.spectrum;

import java.util.List;
import org.lungbench.core.result.Cause;

/**
 * The impedance at each tone of one stretch, and how it was reached.
 *
 * @param lines in rising order
 * @param overlaps whether each segment shares one of its two periods with the next
 * @param unreferenced how many tones had neither a recorded drive nor a steady phase to be measured against
 * @param skipped why each segment that was left out could not be used
 */
public record Spectrum(List<Line> lines, boolean overlaps, int unreferenced, List<Cause> skipped) {}
