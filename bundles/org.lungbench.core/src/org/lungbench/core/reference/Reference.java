package org.lungbench.core.reference;

import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;

/**
 * Published equations for the values of one method. Contributed to {@code org.lungbench.core.references}. One instance
 * serves all threads. Values are named as in the method's summary, and are in Pa, L and s.
 *
 * @since 1.0
 */
public interface Reference {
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
}
