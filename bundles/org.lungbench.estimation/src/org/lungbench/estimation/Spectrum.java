package org.lungbench.estimation;

import java.nio.file.Path;
import java.util.Optional;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Provenance;
import org.lungbench.estimation.internal.observation.SpectrumFile;

/**
 * A measured impedance.
 *
 * @param frequency in Hz
 * @param resistance in Pa·s/L
 * @param reactance in Pa·s/L
 * @param resistanceSd the standard error of each resistance, or NaN
 * @param reactanceSd that of each reactance, or NaN
 * @param provenance where it came from
 * @since 1.0
 */
public record Spectrum(
        Signal frequency,
        Signal resistance,
        Signal reactance,
        Signal resistanceSd,
        Signal reactanceSd,
        Provenance provenance) {
    /**
     * Reads the JSON of an impedance result, or a table with the columns frequency, resistance and reactance.
     *
     * @return nothing if the file is neither, and so may be a recording
     * @throws LungbenchException if it is malformed
     */
    public static Optional<Spectrum> read(Path file) throws LungbenchException {
        return SpectrumFile.read(file);
    }
}
