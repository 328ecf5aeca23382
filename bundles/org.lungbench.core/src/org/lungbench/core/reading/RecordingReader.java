package org.lungbench.core.reading;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lungbench.core.InputException;
import org.lungbench.core.Progress;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * Parses one file format into columns. Contributed to {@code org.lungbench.core.readers}. One instance serves all
 * threads.
 *
 * <p>A reader reports what the file says and no more. The platform then finds the roles, converts units, evens out
 * time and checks the sign of flow, so {@code --flow}, {@code --rate} and the rest work for every format.
 *
 * @since 1.0
 */
public interface RecordingReader {
    /** The extension point. */
    ExtensionPoint<RecordingReader> POINT =
            new ExtensionPoint<>("org.lungbench.core.readers", "reader", RecordingReader.class);

    /** How well a reader fits a file. The best fit reads it. */
    enum Match {
        /** It is another format. */
        NO,
        /** It could be read, if no reader knows it better. */
        POSSIBLE,
        /** It carries this format's signature. */
        CERTAIN
    }

    /**
     * Judges a file by its beginning.
     *
     * @param head a copy of its first 64 KiB, or all of a shorter file
     */
    Match match(Path file, byte[] head);

    /**
     * Reads the whole file.
     *
     * @throws InputException if it is malformed, truncated or over a limit
     */
    RawTable read(Path file, Progress progress) throws IOException, InputException;

    /**
     * Reads one part of a file that holds several, such as a sheet of a workbook.
     *
     * @param part its name, or its number counted from 1
     * @throws InputException if there is no such part
     * @since 1.1
     */
    default RawTable read(Path file, String part, Progress progress) throws IOException, InputException {
        throw new InputException(file, "a file of this format has no sheets or parts to choose from");
    }

    /**
     * Describes a file from its header alone, if the format allows that. The values of the columns are not read.
     *
     * @since 1.1
     */
    default Optional<RawTable> outline(Path file) throws IOException, InputException {
        return Optional.empty();
    }

    /**
     * Returns the other files that belong to a recording. They are not recordings of their own, and a change in
     * one is a change of the recording. It must be quick.
     */
    default List<Path> companions(Path file) {
        return List.of();
    }

    /** Returns the cells of a table of words, such as a list of subjects, with a list for each line or row. */
    default List<List<String>> texts(Path file, Consumer<String> warn) throws IOException, InputException {
        throw new InputException(file, "it is not a table of words; save it as CSV or xlsx");
    }

    /**
     * Returns the cells of each sheet of a workbook as text, by its name, with a list for each row.
     *
     * @since 1.2
     */
    default Map<String, List<List<String>>> sheets(Path file) throws IOException, InputException {
        throw new InputException(file, "it is not a workbook; save it as xlsx");
    }
}
