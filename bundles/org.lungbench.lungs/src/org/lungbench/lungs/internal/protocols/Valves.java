package org.lungbench.lungs.internal.protocols;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.simulation.Valve;

/** The geometries of interrupter valves, after Jabłoński and Mroczka 2007. */
public final class Valves {

    private Valves() {}

    /** A blade with a straight edge slides across the tube, and leaves a segment of the circle open. */
    public static final class Shutter implements Valve {
        @Override
        public DoubleUnaryOperator geometry(Settings settings) {
            return travel -> segment(2 * travel - 1);
        }

        /** The part of a unit circle that lies beyond a chord at a distance from its centre. */
        static double segment(double distance) {
            return (Math.acos(distance) - distance * Math.sqrt(1 - distance * distance)) / Math.PI;
        }
    }

    /** A disc as wide as the tube swings in from the side, and leaves a crescent open. */
    public static final class OffCentreLatch implements Valve {
        @Override
        public DoubleUnaryOperator geometry(Settings settings) {
            return travel -> 1 - 2 * Shutter.segment(1 - travel);
        }
    }

    /** A disc turns a quarter turn about a diameter of the tube: eq. 2 of the paper. */
    public static final class RotatingDisc implements Valve {
        static double area(double travel) {
            return 1 - Math.sin(Math.PI / 2 * travel);
        }

        @Override
        public DoubleUnaryOperator geometry(Settings settings) {
            return RotatingDisc::area;
        }
    }

    /** A rotating disc that does not seal. */
    public static final class LeakingDisc implements Valve {
        private static final Setting<Double> GAP =
                Setting.number("leak_area", Unit.FRACTION, 0.06, 0, 1, "leak: the part of the tube that stays open");

        @Override
        public List<Setting<?>> settings() {
            return List.of(GAP);
        }

        @Override
        public DoubleUnaryOperator geometry(Settings settings) {
            double gap = settings.get(GAP);
            return travel -> gap + (1 - gap) * RotatingDisc.area(travel);
        }
    }

    /** A plate moves along the axis onto the end of the tube, so the open rim shrinks in proportion to its travel. */
    public static final class AxialLatch implements Valve {
        @Override
        public DoubleUnaryOperator geometry(Settings settings) {
            return travel -> 1 - travel;
        }
    }
}
