package org.lungbench.simulation.network;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A path for air between two nodes. Its drop is the pressure at {@link #from()} less that at {@link #to()}, and its
 * flow is positive from the first to the second. Numbers are in Pa, L and s.
 *
 * @since 1.0
 */
public sealed interface Branch {
    /** The node at zero pressure. */
    String ATMOSPHERE = "0";

    /** The node where protocols attach their apparatus. */
    String MOUTH = "mouth";

    /** Returns the first node. */
    String from();

    /** Returns the second node. */
    String to();

    /** Returns the nodes whose pressures it responds to without drawing flow: none, or two. */
    default List<String> sensed() {
        return List.of();
    }

    /** Drop = resistance × flow. Zero joins the nodes. */
    record Resistance(String from, String to, double resistance) implements Branch {}

    /** Flow = compliance × the rate of change of the drop, which starts at {@code initial}. Zero passes nothing. */
    record Compliance(String from, String to, double compliance, double initial) implements Branch {}

    /** Drop = inertance × the rate of change of the flow, which starts at {@code initial}. Zero joins the nodes. */
    record Inertance(String from, String to, double inertance, double initial) implements Branch {}

    /** Holds its drop to a waveform. */
    record PressureSource(String from, String to, Waveform drop) implements Branch {}

    /** Holds its flow to a waveform. */
    record FlowSource(String from, String to, Waveform flow) implements Branch {}

    /** The breathing muscles: a pressure source whose waveform the protocol chooses. A negative drop inspires. */
    record Muscle(String from, String to) implements Branch {}

    /** Obeys a law, which may sense the pressure of the first of two {@code sensed} nodes over the second. */
    record Governed(String from, String to, Law law, List<String> sensed) implements Branch {
        /** Creates a branch whose law senses nothing. */
        public Governed(String from, String to, Law law) {
            this(from, to, law, List.of());
        }
    }

    /**
     * A resistance that becomes {@code on} when the pressure between two {@code sensed} nodes rises above
     * {@code threshold + hysteresis}, and {@code off} when it falls below {@code threshold - hysteresis}.
     */
    record Switch(
            String from, String to, List<String> sensed, double on, double off, double threshold, double hysteresis)
            implements Branch {}

    /** Has an impedance at each frequency, and no equation in time. */
    record FrequencyOnly(String from, String to, DoubleFunction<Impedance> atHertz) implements Branch {}
}
