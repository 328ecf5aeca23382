package org.lungbench.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Progress;
import org.lungbench.core.UsageException;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.reading.ImportOptions;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.review.Review;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;

/**
 * One run of a command: its arguments, and where its results go.
 *
 * @noimplement The platform implements this interface, and may add methods to it.
 * @since 1.0
 */
public interface Invocation {
    /** Returns the arguments that are not options. */
    List<String> operands();

    /** Tells whether an option was given. */
    boolean has(String option);

    /** Returns every value of an option, in order. */
    List<String> values(String option);

    /** Returns the last value of an option, if it was given. */
    Optional<String> value(String option);

    /**
     * Returns the pairs of {@link Option#SET}, in order.
     *
     * @throws UsageException if one is not NAME=VALUE
     */
    Map<String, String> changes() throws UsageException;

    /**
     * Returns the values of {@link Option#IMPORT}.
     *
     * @throws UsageException if one is wrong
     */
    ImportOptions importOptions() throws LungbenchException;

    /**
     * Turns an argument into a path, and marks it as an input, which {@code --out} may not overwrite.
     *
     * @throws UsageException if it is no path, or is the output
     */
    Path input(String argument) throws UsageException;

    /** Returns the file of {@code --out}, if it is in one of {@link Command#ownFormats()}. Write it atomically. */
    Optional<Path> output();

    /** Lays out settings with their help, defaults and ranges, for {@link Command#moreHelp}. */
    String describe(String title, Settings settings);

    /**
     * Lays out the keys and labels of the fields that a contribution declares, for {@link Command#moreHelp}.
     *
     * @since 1.2
     */
    String describe(String title, Contribution<?> declaring) throws LungbenchException;

    /** Returns where progress goes: to standard error, if a person is watching. */
    Progress progress();

    /** Hands over a result. If it has a failure, the exit status will be 1. */
    void report(Result result);

    /** Reports an input that gave no result, and lets the command carry on. The exit status will be 1. */
    void fail(String input, LungbenchException cause);

    /** Tells the user something at once, on standard error. */
    void tell(String message);

    /**
     * Tells the user at once of a warning or a note that belongs to no result.
     *
     * @since 1.2
     */
    void tell(Finding finding);

    /**
     * Returns what words a remedy as an option of this command, for {@link Finding#message(Function)}.
     *
     * @since 1.2
     */
    Function<Remedy, String> terms();

    /** Lets Ctrl-C, SIGTERM and SIGHUP call {@code stop} and then wait for the command's own end and exit status. */
    void onInterrupt(Runnable stop);

    /** Returns the unit in which the user wants to read pressures. */
    Unit pressureUnit();

    /**
     * Lists the contributions to a point with their names, for {@link Command#moreHelp}.
     *
     * @since 1.1
     */
    String list(String title, ExtensionPoint<?> point);

    /**
     * Makes the result for one input.
     *
     * @since 1.1
     */
    @FunctionalInterface
    interface Work {
        /** Does so. */
        Result result() throws LungbenchException;
    }

    /**
     * Does the work on one input now, and returns the step that hands on its result, or {@linkplain #fail fails} under
     * the input's name. So a batch can work in parallel, and report in order.
     *
     * @throws UsageException if the work throws one, since that concerns every input
     * @since 1.1
     */
    Runnable attempt(String input, Consumer<Result> report, Work work) throws UsageException;

    /**
     * Returns what is stored for a recording in its study or its review file, with each analysis named by its method,
     * unless {@link Option#NO_REVIEW} was given. Options that the user gives should take precedence over it.
     *
     * @since 1.1
     */
    Review review(Path recording) throws LungbenchException;

    /**
     * Prints text on standard output, for a command whose answer is no result, such as a script.
     *
     * @since 1.1
     */
    void print(String text);
}
