package org.lungbench.simulation.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import org.lungbench.core.LungbenchException;
import org.lungbench.simulation.internal.run.Sampler;
import org.lungbench.simulation.solver.RadauMethod;

/**
 * Takes single steps of a network and of its neighbours. The neighbours take the same steps with the same matrices, so
 * that their differences from the network are smooth in the parameters (Bock's internal differentiation, 1981).
 */
final class Integrator {

    static final Collocation RADAU = Collocation.of(RadauMethod.FOUR_STAGES);

    private static final int MOST_ROUNDS = 12;
    private static final int MOST_DAMPED_ROUNDS = 100;
    private static final int MOST_HALVINGS = 40;

    /** If a round leaves more than this part of the change before it, the slopes are taken again. */
    private static final double SLOW = 0.1;

    /** Newton's method ends at this part of the tolerance. */
    private static final double NEWTON_SHARE = 0.1;

    /** After an event it ends at this part of the peaks, or where rounding stops it below the second. */
    private static final double SETTLED = 1e-11;

    private static final double ROUNDING = 1e-6;

    /** Neighbours differ by about 1e-7 of the peaks, so their solutions must be closer than this. */
    private static final double FOLLOWED = 1e-9;

    private final Layout layout;
    private final List<Member> members;
    private final List<Step> steps = new ArrayList<>();
    private final Linearisation linear;
    private final Switches switches;
    private final Peaks peaks = new Peaks();
    private final double tolerance;
    private final Member base;
    private final Step step;
    private boolean nonlinear;

    Integrator(Layout layout, List<Member> members, Switches switches, double tolerance) {
        this.switches = switches;
        this.layout = layout;
        this.members = members;
        this.tolerance = tolerance;
        for (Member member : members) {
            steps.add(new Step(layout, member));
        }
        base = members.get(0);
        step = steps.get(0);
        linear = new Linearisation(layout);
    }

    /**
     * Takes a backward Euler step, with every switch turned as its sensed pressure demands. A very short one makes the
     * pressures and flows fit what the compliances and inertances hold.
     */
    void settle(double time, double size, double inside) throws LungbenchException {
        for (int round = 0; round <= 2 * switches.count() + 1; round++) {
            switches.setConductances(inside);
            solveEuler(time, size, inside);
            if (!switches.turn()) {
                accept();
                return;
            }
        }
        throw Sampler.switchChatters(time);
    }

    private void solveEuler(double time, double size, double inside) throws LungbenchException {
        nonlinear = false;
        for (int b = layout.first(Layout.Group.LAW); b < layout.end(Layout.Group.LAW); b++) {
            nonlinear |= Double.isNaN(base.coefficients()[b]);
        }
        for (int k = 0; k < members.size(); k++) {
            Step own = steps.get(k);
            own.begin(Collocation.EULER, time, size, inside);
            if (!solveDamped(members.get(k), own, size)) {
                throw Sampler.lawsFail(time);
            }
            own.finish();
        }
    }

    /** Newton's method, shortened until the next correction is the smaller: Deuflhard's natural monotonicity test. */
    private boolean solveDamped(Member member, Step own, double size) {
        for (int round = 0; round < MOST_DAMPED_ROUNDS; round++) {
            own.linearise(linear);
            linear.prepare(member, Collocation.EULER, size);
            double[][] before = own.guess();
            double change = own.iterate(linear, peaks);
            double[][] after = own.guess();
            double left = own.iterate(linear, peaks);
            if (!nonlinear || left < SETTLED || left < ROUNDING && left > SLOW * change) {
                return Double.isFinite(left);
            }
            double part = 1;
            for (int halving = 0; !(left < change) && halving < MOST_HALVINGS; halving++) {
                part /= 2;
                own.setGuess(before, after, part);
                left = own.iterate(linear, peaks);
            }
            own.setGuess(before, after, part);
        }
        return false;
    }

    /** Tries a Radau step of the network alone, and returns its defect, or NaN if its laws could not be met. */
    double attempt(double time, double size, double inside) {
        step.begin(RADAU, time, size, inside);
        if (!linear.isPrepared(RADAU, size)) {
            step.linearise(linear);
            linear.prepare(base, RADAU, size);
        }
        double change = step.iterate(linear, peaks);
        for (int rounds = 1; nonlinear && !(change < NEWTON_SHARE * tolerance); rounds++) {
            double before = change;
            change = step.iterate(linear, peaks);
            if (rounds == MOST_ROUNDS || rounds > 2 && !(change < before)) {
                linear.forget();
                return Double.NaN;
            }
            if (change > SLOW * before && rounds % 2 == 1) {
                step.linearise(linear);
                linear.prepare(base, RADAU, size);
            }
        }
        step.finish();
        peaks.note(layout, base.end());
        return Double.isFinite(change) ? step.defect(peaks) : Double.NaN;
    }

    /** Takes the step that was tried last in the neighbours too, and returns false if their laws could not be met. */
    boolean follow(double time, double size, double inside) {
        for (int k = 1; k < members.size(); k++) {
            steps.get(k).begin(RADAU, time, size, inside);
            steps.get(k).moveLike(step);
        }
        // The network goes on too, so that what Newton's method leaves undone is the same in all members.
        List<Step> going = steps.subList(nonlinear && steps.size() > 1 ? 0 : 1, steps.size());
        double change = 0;
        for (int round = 0; round == 0 || nonlinear && change > SETTLED && round < MOST_ROUNDS; round++) {
            change = 0;
            for (Step each : going) {
                change = Math.max(change, each.iterate(linear, peaks));
            }
        }
        going.forEach(Step::finish);
        return !nonlinear || change < FOLLOWED;
    }

    /** Makes the end of the latest step the start of the next. */
    void accept() {
        members.forEach(Member::accept);
    }
}
