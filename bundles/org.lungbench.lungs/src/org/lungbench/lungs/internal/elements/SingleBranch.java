package org.lungbench.lungs.internal.elements;

import java.util.List;
import java.util.function.UnaryOperator;
import org.lungbench.core.UsageException;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.ElementType;
import org.lungbench.simulation.network.Branch;
import org.lungbench.simulation.network.Impedance;
import org.lungbench.simulation.network.Waveform;

/** The elements that are one branch between their two terminals. */
public abstract class SingleBranch implements ElementType {

    static final double HUGE = 1e30;
    static final Setting<Double> RESISTANCE = required("resistance", Unit.RESISTANCE, "Pressure over flow");
    static final Setting<Double> COMPLIANCE = required("compliance", Unit.COMPLIANCE, "Volume over pressure");
    static final Setting<Double> INITIAL_PRESSURE =
            Setting.number("initial", Unit.PRESSURE, 0, -HUGE, HUGE, "Pressure across it at time 0");

    private static final Setting<String> WAVEFORM =
            Setting.text("waveform", "", "A number, or SIN(…), PULSE(…), EXP(…) or PWL(…) as in SPICE");
    private static final Unit ROHRER = Unit.of("Pa·s²/L²");

    /** Makes the branch from the values of the element's settings. */
    private interface Maker {
        Branch between(String from, String to, Settings values) throws UsageException;
    }

    private final List<Setting<?>> settings;
    private final Maker maker;

    private SingleBranch(List<Setting<?>> settings, Maker maker) {
        this.settings = settings;
        this.maker = maker;
    }

    @Override
    public final List<Setting<?>> settings() {
        return settings;
    }

    @Override
    public final List<Branch> branches(List<String> nodes, UnaryOperator<String> inner, Settings values)
            throws UsageException {
        return List.of(maker.between(nodes.get(0), nodes.get(1), values));
    }

    private static Setting<Double> required(String name, Unit unit, String help) {
        return Setting.number(name, unit, Double.NaN, 0, HUGE, help);
    }

    private static Waveform waveform(Settings values) throws UsageException {
        if (values.get(WAVEFORM).isEmpty()) {
            throw new UsageException("missing value: it needs a waveform");
        }
        return Waveform.parse(values.get(WAVEFORM));
    }

    /** ΔP = R·Q. */
    public static final class Resistor extends SingleBranch {
        public Resistor() {
            super(List.of(RESISTANCE), (from, to, values) -> new Branch.Resistance(from, to, values.get(RESISTANCE)));
        }
    }

    /** Q = C·dΔP/dt. */
    public static final class ElasticWall extends SingleBranch {
        public ElasticWall() {
            super(
                    List.of(COMPLIANCE, INITIAL_PRESSURE),
                    (from, to, values) ->
                            new Branch.Compliance(from, to, values.get(COMPLIANCE), values.get(INITIAL_PRESSURE)));
        }
    }

    /** ΔP = L·dQ/dt. */
    public static final class Inertor extends SingleBranch {
        private static final Setting<Double> INERTANCE =
                required("inertance", Unit.INERTANCE, "Pressure over the rate of change of flow");
        private static final Setting<Double> INITIAL =
                Setting.number("initial", Unit.FLOW, 0, -HUGE, HUGE, "Flow at time 0");

        public Inertor() {
            super(
                    List.of(INERTANCE, INITIAL),
                    (from, to, values) -> new Branch.Inertance(from, to, values.get(INERTANCE), values.get(INITIAL)));
        }
    }

    /** The compliance of a volume of gas: C = V / ((P − P(H2O))·γ). Jabłoński and Mroczka 2009, eq. 8. */
    public static final class GasCompression extends SingleBranch {
        private static final Setting<Double> VOLUME = required("volume", Unit.VOLUME, "Volume of the gas");
        private static final Setting<Double> DRY_PRESSURE = Setting.number(
                "dry_pressure", Unit.PRESSURE, 101_325 - 6276, 1000, 1e7, "Barometric less water vapour pressure");
        private static final Setting<Double> GAMMA =
                Setting.number("gamma", Unit.NONE, 1, 1, 1.7, "1 for isothermal, 1.4 for adiabatic compression");

        public GasCompression() {
            super(List.of(VOLUME, DRY_PRESSURE, GAMMA, INITIAL_PRESSURE), (from, to, values) -> {
                double compliance = values.get(VOLUME) / (values.get(DRY_PRESSURE) * values.get(GAMMA));
                return new Branch.Compliance(from, to, compliance, values.get(INITIAL_PRESSURE));
            });
        }
    }

    /** Holds the pressure of its first node over its second to a waveform. */
    public static final class PressureGenerator extends SingleBranch {
        public PressureGenerator() {
            super(List.of(WAVEFORM), (from, to, values) -> new Branch.PressureSource(from, to, waveform(values)));
        }
    }

    /** Pumps a waveform from its first node to its second. */
    public static final class FlowGenerator extends SingleBranch {
        public FlowGenerator() {
            super(List.of(WAVEFORM), (from, to, values) -> new Branch.FlowSource(from, to, waveform(values)));
        }
    }

    /** The pressure source that protocols drive. */
    public static final class BreathingMuscles extends SingleBranch {
        public BreathingMuscles() {
            super(List.of(), (from, to, values) -> new Branch.Muscle(from, to));
        }
    }

    /** The upper airway: ΔP = K·Q^r. Jabłoński and Mroczka 2009, eq. 1. */
    public static final class PowerLawResistor extends SingleBranch {
        private static final Setting<Double> K =
                Setting.number("resistance", Unit.RESISTANCE, 109.4, 0, HUGE, "Pressure over flow at 1 L/s");
        private static final Setting<Double> R = Setting.number("exponent", Unit.NONE, 1.68, 1, 3, "Power of the flow");

        public PowerLawResistor() {
            super(List.of(K, R), (from, to, values) -> PowerLaw.between(from, to, 0, values.get(K), values.get(R)));
        }
    }

    /** ΔP = K1·Q + K2·Q·|Q|. */
    public static final class RohrerResistor extends SingleBranch {
        private static final Setting<Double> K1 = required("k1", Unit.RESISTANCE, "Laminar term");
        private static final Setting<Double> K2 = required("k2", ROHRER, "Turbulent term");

        public RohrerResistor() {
            super(List.of(K1, K2), (from, to, values) -> PowerLaw.between(from, to, values.get(K1), values.get(K2), 2));
        }
    }

    /** An orifice: ΔP = K·Q·|Q|. */
    public static final class ParabolicResistor extends SingleBranch {
        private static final Setting<Double> K = required("k", ROHRER, "Pressure over the square of flow");

        public ParabolicResistor() {
            super(List.of(K), (from, to, values) -> PowerLaw.between(from, to, 0, values.get(K), 2));
        }
    }

    /** Z = (G − iH)/ω^α, with α = (2/π)·atan(H/G) and ω in rad/s. It has no equation in time. */
    public static final class ConstantPhaseTissue extends SingleBranch {
        private static final Setting<Double> G = required("damping", Unit.ELASTANCE, "Tissue damping G");
        private static final Setting<Double> H = required("elastance", Unit.ELASTANCE, "Tissue elastance H");

        public ConstantPhaseTissue() {
            super(
                    List.of(G, H),
                    (from, to, values) -> new Branch.FrequencyOnly(from, to, hertz -> {
                        double scale =
                                Math.pow(2 * Math.PI * hertz, -2 / Math.PI * Math.atan2(values.get(H), values.get(G)));
                        return new Impedance(values.get(G) * scale, -values.get(H) * scale);
                    }));
        }
    }
}
