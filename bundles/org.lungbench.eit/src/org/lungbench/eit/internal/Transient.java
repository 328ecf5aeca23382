package org.lungbench.eit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.lungbench.core.quality.Polynomial;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.recording.Span;
import org.lungbench.occlusion.Curve;
import org.lungbench.occlusion.Occlusion;
import org.lungbench.occlusion.OcclusionSignals;

/**
 * The pressure around one closure, as a linear function of a lung's response to one pulse of flow.
 *
 * <p>The closure takes away the flow that was there, and the lung's response to that loss is a sum of shifted pulse
 * responses. Whatever the flow and the muscles would have done anyway is smooth, and a cubic stands for it. The few
 * samples on the valve's edge do not tell its volume exactly, so each may be a little off. The cubic and those errors
 * enter linearly, and are projected out.
 */
final class Transient {
    /** Samples inside the closing edge get this weight, because the valve's course there is not known. */
    private static final double EDGE_WEIGHT = 0.02;

    static final double LEAD = 0.04;
    static final double LONGEST = 0.1;
    private static final int POWERS = 4;
    /** The uncertainty of a sample on the edge, as a part of the flow. */
    private static final double EDGE_ERROR = 0.05;

    private final Span span;
    private final Signal pressure;
    private final double[] lostFlow;
    private final Span edge;
    private final double edgeSd;
    private final double noise;

    Transient(OcclusionSignals signals, Occlusion occlusion, double noise) {
        this.noise = noise;
        double rate = signals.rate();
        double untouched = occlusion.before().time();
        span = signals.pressure()
                .span(untouched - LEAD, Math.min(occlusion.end() - 1 / rate, occlusion.start() + LONGEST));
        pressure = signals.pressure().signal().slice(span.from(), span.to());
        Span moving = signals.flow()
                .span(untouched, occlusion.shut() + (occlusion.shut() - occlusion.start()) / 2 + 1 / rate);
        edge = new Span(moving.from() - span.from(), moving.to() - span.from());
        edgeSd = EDGE_ERROR * Math.abs(occlusion.before().flow());
        Curve free = signals.flow().fit(untouched - LEAD, untouched, 2);
        double slope = (free.at(untouched) - free.at(untouched - LEAD / 2)) / (LEAD / 2);
        Polynomial onward = Polynomial.line(untouched, free.at(untouched), slope);
        lostFlow = new double[span.length()];
        for (int i = edge.from(); i < lostFlow.length; i++) {
            double left = i < edge.to() ? signals.flow().signal().get(span.from() + i) : occlusion.closedFlow();
            lostFlow[i] = left - onward.at((span.from() + i) / rate);
        }
    }

    Span span() {
        return span;
    }

    /** Returns the weighted residuals, and then their derivatives, from the pulse response and its derivatives. */
    List<Signal> compare(List<Signal> pulse) {
        int size = lostFlow.length;
        RealMatrix nuisance = MatrixUtils.createRealMatrix(size + edge.length(), POWERS + edge.length());
        RealVector misfit = new ArrayRealVector(size + edge.length());
        double[] response = response(pulse.get(0), lostFlow);
        for (int i = 0; i < size; i++) {
            misfit.setEntry(i, (response[i] - pressure.get(i)) * weight(i));
            for (int power = 0; power < POWERS; power++) {
                nuisance.setEntry(i, power, Math.pow(2.0 * i / size - 1, power) * weight(i));
            }
            for (int k = edge.from(); k < Math.min(edge.to(), i + 1); k++) {
                nuisance.setEntry(i, POWERS + k - edge.from(), pulse.get(0).get(i - k) * weight(i));
            }
        }
        for (int k = 0; k < edge.length(); k++) {
            nuisance.setEntry(size + k, POWERS + k, 1 / edgeSd);
        }
        DecompositionSolver solver = new QRDecomposition(nuisance).getSolver();
        RealVector absorbed = solver.solve(misfit);
        double[] flow = lostFlow.clone();
        for (int k = 0; k < edge.length(); k++) {
            flow[edge.from() + k] -= absorbed.getEntry(POWERS + k);
        }
        List<Signal> layers = new ArrayList<>(
                List.of(Signal.of(misfit.subtract(nuisance.operate(absorbed)).toArray())));
        for (Signal derivative : pulse.subList(1, pulse.size())) {
            double[] change = Arrays.copyOf(response(derivative, flow), size + edge.length());
            for (int i = 0; i < size; i++) {
                change[i] *= weight(i);
            }
            RealVector column = new ArrayRealVector(change, false);
            layers.add(Signal.of(
                    column.subtract(nuisance.operate(solver.solve(column))).toArray()));
        }
        return layers;
    }

    /** On the edge itself the pressure depends on the flow between the samples, and hardly counts. */
    private double weight(int i) {
        return (i > edge.from() && i < edge.to() ? EDGE_WEIGHT : 1) / noise;
    }

    private double[] response(Signal pulse, double[] flow) {
        double[] shape = pulse.toArray();
        double[] sum = new double[flow.length];
        for (int k = edge.from(); k < flow.length; k++) {
            for (int i = k; i < flow.length; i++) {
                sum[i] += flow[k] * shape[i - k];
            }
        }
        return sum;
    }

    /** Returns the model's pressure, given its pulse response. */
    Split.Fitted fitted(List<Signal> pulse) {
        Signal residuals = compare(pulse).get(0);
        return new Split.Fitted(
                span, Signal.generate(span.length(), i -> pressure.get(i) + residuals.get(i) / weight(i)));
    }
}
