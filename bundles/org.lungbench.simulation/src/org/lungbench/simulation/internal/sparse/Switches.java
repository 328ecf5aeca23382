package org.lungbench.simulation.internal.sparse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lungbench.simulation.network.Branch;

/** The condition of each switch, and the conductance of each law that is a constant resistance between two events. */
final class Switches {

    private final Layout layout;
    private final List<Member> members;
    private final int[] switches;
    private final boolean[] on;

    Switches(Layout layout, List<Member> members) {
        this.layout = layout;
        this.members = members;
        switches = IntStream.range(layout.first(Layout.Group.LAW), layout.end(Layout.Group.LAW))
                .filter(b -> members.get(0).branch(b) instanceof Branch.Switch)
                .toArray();
        on = new boolean[layout.end(Layout.Group.LAW)];
    }

    int count() {
        return switches.length;
    }

    /** Sets the coefficient of every law for the stretch between events that holds a time. */
    void setConductances(double inside) {
        for (Member member : members) {
            for (int b = layout.first(Layout.Group.LAW); b < on.length; b++) {
                double resistance = member.branch(b) instanceof Branch.Switch toggle
                        ? on[b] ? toggle.on() : toggle.off()
                        : member.law(b).constantResistance(inside);
                member.coefficients()[b] = 1 / Math.max(Linearisation.LEAST_RESISTANCE, resistance);
            }
        }
    }

    /**
     * Turns each switch that is beyond its threshold at the end of the latest step, and tells whether there was one.
     */
    boolean turn() {
        boolean any = false;
        for (int b : switches) {
            boolean turns = beyond(members.get(0), members.get(0).end(), b) > 0;
            on[b] ^= turns;
            any |= turns;
        }
        return any;
    }

    /**
     * A switch that passes its threshold within a step.
     *
     * @param branch its number
     * @param part of the step at which it does, by linear interpolation
     * @param rise how far its sensed pressure moves towards the threshold and past it, in Pa
     */
    record Crossing(int branch, double part, double rise) {}

    /** Returns the first crossing in the step that was tried last. */
    Optional<Crossing> firstCrossing() {
        Member base = members.get(0);
        Optional<Crossing> first = Optional.empty();
        for (int b : switches) {
            double before = Math.min(0, beyond(base, base.start(), b));
            double after = beyond(base, base.end(), b);
            double part = before / (before - after);
            if (after > 0 && (first.isEmpty() || part < first.get().part())) {
                first = Optional.of(new Crossing(b, part, after - before));
            }
        }
        return first;
    }

    /** Returns how far a switch's sensed pressure lies beyond the level at which it turns next. */
    double beyond(Member member, State state, int b) {
        Branch.Switch toggle = (Branch.Switch) member.branch(b);
        return (on[b] ? -1 : 1) * (member.sensed(state, b) - toggle.threshold()) - toggle.hysteresis();
    }
}
