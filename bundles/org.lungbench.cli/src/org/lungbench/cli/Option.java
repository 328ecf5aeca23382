package org.lungbench.cli;

import java.util.List;
import org.lungbench.core.Parallel;
import org.lungbench.core.UsageException;

/**
 * An option of a command. Any option may be given more than once.
 *
 * @param name with its dashes, such as {@code --method}
 * @param label stands for its value in help, or is empty for a switch
 * @param help one line
 * @since 1.0
 */
public record Option(String name, String label, String help) {
    /** Changes a setting; read it with {@link Invocation#changes()}. */
    public static final Option SET =
            new Option("--set", "NAME=VALUE", "Change a setting. A bare number is in Pa, L and s.");

    /** The options of every command that opens recordings; read them with {@link Invocation#importOptions()}. */
    public static final List<Option> IMPORT = List.of(
            new Option("--flow", "COLUMN[:UNIT]", "The flow column, by name or number, and its unit."),
            new Option(
                    "--pressure",
                    "COLUMN[:UNIT]",
                    "The pressure column and its unit. For volts, give a scale and a zero: 2:200Pa@2.5."),
            new Option("--time", "COLUMN[:UNIT]", "The time column and its unit."),
            new Option("--rate", "HZ", "The sampling rate, in place of the file's times."),
            new Option("--profile", "NAME", "Saved choices of columns, units, rate and sign."),
            new Option("--invert-flow", "", "Expiration is positive in the file."),
            new Option("--no-invert-flow", "", "Inspiration is positive in the file."),
            new Option("--oesophageal", "COLUMN[:UNIT]", "The column of oesophageal pressure."),
            new Option("--gastric", "COLUMN[:UNIT]", "The column of gastric pressure."),
            new Option("--box", "COLUMN[:UNIT]", "The column of a body box's pressure or shift volume."),
            new Option("--volume", "COLUMN[:UNIT]", "The column of volume, which stands in for a missing flow."),
            new Option("--sheet", "NAME", "The sheet of a workbook, by name or number."),
            new Option("--part", "NAME", "One of several recordings or blocks in a file, by name or number."),
            new Option("--from", "TIME", "Read from this time of the file on, such as 90, 20min or 1:30:00."),
            new Option("--to", "TIME", "Read up to this time of the file."));

    /**
     * The option that turns {@link Invocation#review} off.
     *
     * @since 1.1
     */
    public static final Option NO_REVIEW = new Option(
            "--no-review",
            "",
            "Ignore the exclusions, import choices and subject data that are stored for a recording.");

    /** The option that limits the threads of a batch. */
    public static final Option THREADS =
            new Option("--threads", "N", "Files to work on at once. Default: one for each core.");

    /** Returns the value of {@link #THREADS}, or 0 for one on each core. */
    public static int threads(Invocation invocation) throws UsageException {
        return Parallel.THREADS.parse(invocation.value(THREADS.name()).orElse("0"));
    }
}
