package org.lungbench.kits.internal.bench;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Role;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.units.Unit;

/** Simulates the voluntary manoeuvres that no protocol makes, from prescribed flows. Units are Pa, L and s. */
final class Manoeuvres {

    private static final double RATE = 100;
    private static final int REPEATS = 3;
    private static final double APPARATUS = 50;
    private static final double DRY_GAS = 95_049;
    private static final double FLOW_NOISE = 0.003;
    private static final double SHIFT_NOISE = 2e-5;

    /** A blow reaches its peak with this time constant. */
    private static final double RISE = 0.025;

    /** The lungs of a subject. The slow time constant is that of a forced expiration. */
    record Lungs(double resistance, double frc, double tlc, double vc, double slow, boolean limited) {}

    private final Random random;
    private final Signal.Builder flow = new Signal.Builder();

    /** The pressure behind the closed shutter, and 0 while it is open. */
    private final Signal.Builder held = new Signal.Builder();

    /** The part of the alveolar pressure that moves no more air, because the flow is limited. */
    private final Signal.Builder wasted = new Signal.Builder();

    Manoeuvres(Random random) {
        this.random = random;
    }

    /** A lung with Rohrer's resistance, whose shift volume follows Boyle's law. */
    Recording inBox() {
        double frc = random.nextDouble(2.2, 5);
        double resistance = random.nextDouble(100, 500);
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            breathe(4);
            pant();
        }
        breathe(2);
        return inBox(frc, resistance);
    }

    /** Each panting manoeuvre is followed by a full inspiration and a slow full expiration. */
    Recording inBox(Lungs lungs) {
        double inspiratory = lungs.tlc() - lungs.frc();
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            for (int breath = 0; breath < 5; breath++) {
                if (lungs.limited()) {
                    breatheLimited();
                } else {
                    breathe(1);
                }
            }
            pant();
            move(inspiratory, 3);
            move(-lungs.vc(), 7);
            move(lungs.vc() - inspiratory, 3);
        }
        breathe(2);
        return inBox(lungs.frc(), lungs.resistance());
    }

    private void pant() {
        double hertz = random.nextDouble(0.7, 1.2);
        double depth = random.nextDouble(500, 1000);
        add(3 / hertz, time -> 0, time -> -depth * Math.sin(2 * Math.PI * hertz * time));
    }

    /** The expiratory flow peaks early and then falls, while the effort still grows. */
    private void breatheLimited() {
        double tidal = random.nextDouble(0.5, 0.7);
        double seconds = random.nextDouble(2.2, 2.6);
        double effort = random.nextDouble(300, 500);
        move(tidal, random.nextDouble(1.2, 1.6));
        // The shape x(1 − x)² has an area of 1/12.
        add(
                seconds,
                time -> -12 * tidal / seconds * time / seconds * Math.pow(1 - time / seconds, 2),
                time -> 0,
                time -> effort * 27 / 4 * Math.pow(time / seconds, 2) * (1 - time / seconds));
    }

    private Recording inBox(double frc, double resistance) {
        Signal excess = wasted.build();
        Signal flows = flow.build();
        Signal shut = held.build();
        Signal volume = flows.integral(RATE);
        Signal mouth = Signal.generate(flows.size(), i -> shut.get(i) - APPARATUS * flows.get(i));
        Signal shift = Signal.generate(
                flows.size(),
                i -> (resistance * flows.get(i) * (1 + Math.abs(flows.get(i)) / 2) - mouth.get(i) - excess.get(i))
                        * (frc + volume.get(i))
                        / DRY_GAS);
        return Recording.builder(RATE)
                .pressure(noisy(mouth, 1))
                .flow(noisy(flows, FLOW_NOISE))
                .channel(new Channel("shift", Role.BOX, Unit.VOLUME, noisy(shift, SHIFT_NOISE)))
                .build();
    }

    /** A lung that empties with a fast and a slow time constant, from health to moderate obstruction. */
    Recording forced() {
        double capacity = random.nextDouble(2.5, 5.5);
        double fast = random.nextDouble(0.3, 0.5);
        return forced(capacity, fast, random.nextDouble(0.7, 2), 0.5);
    }

    /** Three blows, in which a part of the vital capacity leaves with the slow time constant. */
    Recording forced(double capacity, double fast, double slow, double slowPart) {
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            breathe(3);
            move(0.7 * capacity, 1.5);
            add(0.3, time -> 0, time -> 0);
            DoubleBinaryOperator whole = (time, constant) ->
                    capacity * (Math.exp(-time / constant) - Math.exp(-time / RISE)) / (constant - RISE);
            add(
                    3 + 4 * slow,
                    time -> (slowPart - 1) * whole.applyAsDouble(time, fast)
                            - slowPart * whole.applyAsDouble(time, slow),
                    time -> 0);
            move(capacity, 1.5);
            move(-0.7 * capacity, 3);
        }
        breathe(1);
        return Recording.builder(RATE).flow(noisy(flow.build(), FLOW_NOISE)).build();
    }

    private void breathe(int breaths) {
        for (int breath = 0; breath < breaths; breath++) {
            double tidal = random.nextDouble(0.5, 0.7);
            move(tidal, random.nextDouble(1.2, 1.6));
            move(-tidal, random.nextDouble(1.8, 2.4));
        }
    }

    private void move(double volume, double seconds) {
        add(seconds, time -> volume * Math.PI / 2 / seconds * Math.sin(Math.PI * time / seconds), time -> 0);
    }

    private void add(double seconds, DoubleUnaryOperator flowAt, DoubleUnaryOperator heldAt) {
        add(seconds, flowAt, heldAt, time -> 0);
    }

    private void add(
            double seconds, DoubleUnaryOperator flowAt, DoubleUnaryOperator heldAt, DoubleUnaryOperator wastedAt) {
        for (int i = 0; i < seconds * RATE; i++) {
            flow.add(flowAt.applyAsDouble(i / RATE));
            held.add(heldAt.applyAsDouble(i / RATE));
            wasted.add(wastedAt.applyAsDouble(i / RATE));
        }
    }

    private Signal noisy(Signal signal, double sd) {
        return signal.map(each -> each + sd * random.nextGaussian());
    }
}
