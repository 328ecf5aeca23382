package org.lungbench.core.result;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.units.Unit;

/**
 * Everything that one command has to hand over.
 *
 * @param results one for each input that could be read
 * @param errors one for each input that could not
 * @param pressureUnit the unit for formats that people read; formats for programs stay in Pa
 * @param terms names a remedy in the terms of the front end that asks for the report
 * @since 1.0
 */
public record Report(List<Result> results, List<Failure> errors, Unit pressureUnit, Function<Remedy, String> terms) {
    /** Copies the lists. */
    public Report {
        results = List.copyOf(results);
        errors = List.copyOf(errors);
    }

    /** Creates a report that has its remedies in plain words. */
    public Report(List<Result> results, List<Failure> errors, Unit pressureUnit) {
        this(results, errors, pressureUnit, Remedy::inPlainWords);
    }

    /**
     * An input that gave no result at all.
     *
     * @param input as the user named it
     * @param finding the place and the cause
     */
    public record Failure(String input, Finding finding) {
        /** Returns the finding in plain words. */
        public String message() {
            return finding.message();
        }
    }

    /**
     * Writes a file atomically, in the format that its extension names.
     *
     * @throws UsageException if no writer serves that extension
     */
    public void save(Path file) throws LungbenchException {
        Contribution<ResultWriter> writer = ResultWriter.forFile(file);
        AtomicFile.write(
                file,
                out -> writer.callOn(file, each -> {
                    each.write(this, out);
                    return true;
                }));
    }
}
