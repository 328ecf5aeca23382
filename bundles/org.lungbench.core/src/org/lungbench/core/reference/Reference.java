package org.lungbench.core.reference;

import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.result.Row;
import org.lungbench.core.settings.Configurable;
import org.lungbench.core.settings.Settings;

/**
 * Published equations for the values of one method. Contributed to {@code org.lungbench.core.references}. One instance
 * serves all threads. Values are named as in the method's summary, and are in Pa, L and s.
 *
 * @since 1.0
 */
public interface Reference extends Configurable {
    /** The extension point. */
    ExtensionPoint<Reference> POINT =
            new ExtensionPoint<>("org.lungbench.core.references", "reference", Reference.class);

    /**
     * What is expected of one value.
     *
     * @param predicted its median in healthy subjects
     * @param zScore turns a measured value into SDs from that; a higher value has a higher score
     */
    record Prediction(double predicted, DoubleUnaryOperator zScore) {}

    /**
     * Is called before a recording is analysed, if the user has given any of its own settings.
     *
     * @param settings values for at least those that {@link #settings()} declares
     * @throws LungbenchException if one is wrong, such as a file that cannot be read; the result then fails
     * @since 1.2
     */
    default void prepare(Settings settings) throws LungbenchException {
        // By default, it has no settings.
    }

    /**
     * Returns the reference as its own {@link #settings()} make it. The platform asks that one for all else.
     *
     * @throws LungbenchException if it cannot be made so
     * @since 1.2
     */
    default Reference with(Settings settings) throws LungbenchException {
        return this;
    }

    /**
     * Returns the prediction for each value, in order.
     *
     * @throws LungbenchException if the equations do not cover the subject; see {@link Subject#require}
     */
    Map<String, Prediction> predict(Subject subject) throws LungbenchException;

    /**
     * Returns, for each value that has a published criterion, the test of a response on its values before and after.
     */
    default Map<String, BiPredicate<Double, Double>> responses() {
        return Map.of();
    }

    /**
     * Checks that a result was measured as the equations and the criteria of a response suppose.
     *
     * @param summary of the result
     * @throws LungbenchException with the reason, if it was not
     * @since 1.1
     */
    default void checkMeasurement(Row summary) throws LungbenchException {
        // By default, every result of the method will do.
    }

    /**
     * Checks that the criteria of {@link #responses()} hold for a subject, of whom nothing may be known.
     *
     * @throws LungbenchException with the reason, if they do not; see {@link Subject#require}
     * @since 1.1
     */
    default void checkResponseCovers(Subject subject) throws LungbenchException {
        // By default, they hold for everyone.
    }

    /**
     * Returns the tests of a response for a subject, where they depend on who that is.
     *
     * @since 1.1
     */
    default Map<String, BiPredicate<Double, Double>> responses(Subject subject) {
        return responses();
    }

    /**
     * Returns the values that are also given in per cent of predicted. A change in them is given on that scale too.
     *
     * @since 1.1
     */
    default Set<String> inPercent() {
        return Set.of();
    }

    /**
     * Tells whether one value of a summary was measured as its equation supposes. If not, it gets no prediction.
     *
     * @since 1.1
     */
    default boolean holdsFor(String value, Row summary) {
        return true;
    }

    /**
     * Tells whether it may be chosen for a subject when the user names no reference.
     *
     * @since 1.1
     */
    default boolean isAutomaticFor(Subject subject) {
        return true;
    }
}
