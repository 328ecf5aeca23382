package org.lungbench.mechanics.internal.motion;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.lungbench.core.breaths.Breath;
import org.lungbench.core.result.Finding;

/**
 * What the equation of motion made of one breath.
 *
 * @param breath where it lies
 * @param fit of the airway pressure, which gives the whole respiratory system
 * @param lung of the airway less the oesophageal pressure, if that is recorded and the fit is sound
 * @param triggered whether the patient started it
 * @param effort whether the muscles work in it, which they do if it is triggered
 * @param departure from a passive lung, as a part of its pressure's range
 * @param work the integral of pressure times flow over its inspiration, in Pa·L, or NaN
 * @param rejections why the fit of the airway pressure does not count
 */
record FittedBreath(
        Breath breath,
        Optional<EquationOfMotion> fit,
        Optional<EquationOfMotion> lung,
        boolean triggered,
        boolean effort,
        double departure,
        double work,
        List<Finding> rejections) {
    boolean isAccepted() {
        return rejections.isEmpty();
    }

    /** Returns a part of the fit, or NaN if the breath is rejected. */
    double value(ToDoubleFunction<EquationOfMotion> part) {
        return isAccepted() ? part.applyAsDouble(fit.orElseThrow()) : Double.NaN;
    }

    double resistance() {
        return value(each -> each.resistance() > 0 ? each.resistance() : Double.NaN);
    }

    double compliance() {
        return value(each -> 1 / each.elastance());
    }

    double lungResistance() {
        return lung.map(EquationOfMotion::resistance).filter(each -> each > 0).orElse(Double.NaN);
    }

    double lungCompliance() {
        return lung.map(each -> 1 / each.elastance()).orElse(Double.NaN);
    }
}
