package org.lungbench.simulation.internal.sparse;

import java.util.Arrays;
import org.lungbench.simulation.internal.equations.Zeros;

/**
 * The equations of one implicit step of one member, and one round of Newton's method on them. For a network without
 * laws, one round is exact.
 */
final class Step {

    private final Layout layout;
    private final Member member;
    private final int[] from;
    private final int[] to;
    private final int firstLaw;
    private final int firstSource;
    private final int firstTie;

    /** By mode, the complex pressure of each node. */
    private final double[][] pressures;

    /** By mode, the complex flow of each law and flow source and the drop of each tie, from the first law on. */
    private final double[][] values;

    /** By mode, the change in each law's flow that would make it hold at the present pressures. */
    private final double[][] lacking;

    /** The net flow into each node, which the matrix turns into the change of its pressure. */
    private final double[] balance;

    private final double[] sums;
    private final double[] inputs = new double[3];
    private Collocation method = Collocation.EULER;
    private double time;
    private double size;
    private double inside;

    Step(Layout layout, Member member) {
        this.layout = layout;
        this.member = member;
        from = layout.from();
        to = layout.to();
        firstLaw = layout.first(Layout.Group.LAW);
        firstSource = layout.first(Layout.Group.FLOW_SOURCE);
        firstTie = layout.first(Layout.Group.TIE);
        int modes = Integrator.RADAU.modes().size();
        pressures = Zeros.of(modes, 2 * layout.nodes());
        values = Zeros.of(modes, 2 * (layout.branches() - firstLaw));
        lacking = Zeros.of(modes, 2 * (firstSource - firstLaw));
        balance = new double[2 * layout.nodes()];
        sums = new double[layout.nodes()];
    }

    /** Guesses that nothing changes over a step but the sources, which are read on the piece that holds a time. */
    void begin(Collocation stepMethod, double start, double stepSize, double onPiece) {
        method = stepMethod;
        time = start;
        size = stepSize;
        inside = onPiece;
        State state = member.start();
        for (int m = 0; m < method.modes().size(); m++) {
            asComplex(state.pressures(), 0, layout.nodes(), pressures[m]);
            Arrays.fill(values[m], 0);
            asComplex(state.flows(), firstLaw, firstSource, values[m]);
        }
        for (int b = firstSource; b < layout.branches(); b++) {
            for (int stage = 0; member.source(b).size() > 0 && stage < method.stages(); stage++) {
                addStage(values, b - firstLaw, stage, member.sourceAt(b, time + method.times()[stage] * size, inside));
            }
        }
        for (int m = 0; m < method.modes().size(); m++) {
            tie(m);
        }
    }

    /** Guesses instead that the pressures and the laws' flows change as they do in a step that has been solved. */
    void moveLike(Step solved) {
        State start = solved.member.start();
        for (int m = 0; m < method.modes().size(); m++) {
            for (int i = 0; i < 2 * layout.atmosphere(); i++) {
                pressures[m][i] += solved.pressures[m][i] - (i % 2 == 0 ? start.pressures()[i / 2] : 0);
            }
            for (int i = 0; i < lacking[m].length; i++) {
                values[m][i] += solved.values[m][i] - (i % 2 == 0 ? start.flows()[firstLaw + i / 2] : 0);
            }
            tie(m);
        }
    }

    private static void asComplex(double[] real, int first, int end, double[] complex) {
        for (int i = 0; i < end - first; i++) {
            complex[2 * i] = real[first + i];
            complex[2 * i + 1] = 0;
        }
    }

    private void addStage(double[][] byMode, int index, int stage, double value) {
        for (int m = 0; m < method.modes().size(); m++) {
            double[] weights = method.modes().get(m).fromStages();
            byMode[m][2 * index] += weights[2 * stage] * value;
            byMode[m][2 * index + 1] += weights[2 * stage + 1] * value;
        }
    }

    private double atStage(double[][] byMode, int index, int stage) {
        double sum = 0;
        for (int m = 0; m < method.modes().size(); m++) {
            double[] weights = method.modes().get(m).toStages();
            sum += weights[2 * stage] * byMode[m][2 * index] - weights[2 * stage + 1] * byMode[m][2 * index + 1];
        }
        return sum;
    }

    /** Gives each tied node the pressure of the earlier node of its tie, and the drop of that tie. */
    private void tie(int m) {
        double[] p = pressures[m];
        for (int b = firstTie; b < from.length; b++) {
            int tied = Math.max(from[b], to[b]);
            int earlier = Math.min(from[b], to[b]);
            int sign = tied == from[b] ? 1 : -1;
            p[2 * tied] = p[2 * earlier] + sign * values[m][2 * (b - firstLaw)];
            p[2 * tied + 1] = p[2 * earlier + 1] + sign * values[m][2 * (b - firstLaw) + 1];
        }
    }

    private void readInputs(int b, int stage) {
        int k = b - firstLaw;
        int[] sensed = layout.sensed();
        inputs[0] = atStage(pressures, from[b], stage) - atStage(pressures, to[b], stage);
        inputs[1] = atStage(values, k, stage);
        inputs[2] = sensed[2 * k] == sensed[2 * k + 1]
                ? 0
                : atStage(pressures, sensed[2 * k], stage) - atStage(pressures, sensed[2 * k + 1], stage);
    }

    /** The last stage is kept just inside the step, so that a law is never read beyond its next event. */
    private double lawTime(int stage) {
        return time + Math.min(method.times()[stage] * size, size * (1 - 1e-8) - 16 * Math.ulp(time + size));
    }

    /** Takes the slopes of the laws at the present guess for the middle of the step. */
    void linearise(Linearisation linear) {
        int stage = method.stages() / 2;
        double[] slopes = new double[3];
        for (int b = firstLaw; b < firstSource; b++) {
            if (Double.isNaN(member.coefficients()[b])) {
                readInputs(b, stage);
                member.law(b).slopes(inputs[0], inputs[1], inputs[2], lawTime(stage), slopes);
                linear.setSlopes(b, slopes);
            } else {
                linear.setSlopes(b, new double[] {member.coefficients()[b], -1, 0});
            }
        }
    }

    /** Improves the guess, and returns the largest change in a pressure or in a law's flow, as a part of its peak. */
    double iterate(Linearisation linear, Peaks peaks) {
        findLacking(linear.gains());
        double change = 0;
        for (int m = 0; m < method.modes().size(); m++) {
            findBalance(m);
            linear.matrix(m).solve(balance);
            change = Math.max(change, correctPressures(m) / peaks.pressure());
            change = Math.max(change, correctLaws(m, linear.gains()) / peaks.flow());
        }
        return change;
    }

    private void findLacking(double[] gains) {
        for (double[] each : lacking) {
            Arrays.fill(each, 0);
        }
        for (int b = firstLaw; b < firstSource; b++) {
            double conductance = member.coefficients()[b];
            for (int stage = 0; stage < method.stages(); stage++) {
                readInputs(b, stage);
                double residual = Double.isNaN(conductance)
                        ? member.law(b).residual(inputs[0], inputs[1], inputs[2], lawTime(stage))
                        : conductance * inputs[0] - inputs[1];
                addStage(lacking, b - firstLaw, stage, gains[3 * (b - firstLaw) + 1] * residual);
            }
        }
    }

    private void findBalance(int m) {
        Arrays.fill(balance, 0);
        double real = method.modes().get(m).real() / size;
        double imaginary = method.modes().get(m).imaginary() / size;
        double square = real * real + imaginary * imaginary;
        addResistances(pressures[m]);
        addCompliances(pressures[m], real, imaginary);
        addInertances(pressures[m], real / square, -imaginary / square);
        for (int b = firstLaw; b < firstTie; b++) {
            int at = 2 * (b - firstLaw);
            pass(b, values[m][at], values[m][at + 1]);
            if (b < firstSource) {
                pass(b, lacking[m][at], lacking[m][at + 1]);
            }
        }
        for (int node = layout.atmosphere() + 1; node < layout.nodes(); node++) {
            balance[2 * layout.unknown(node)] += balance[2 * node];
            balance[2 * layout.unknown(node) + 1] += balance[2 * node + 1];
        }
    }

    private void addResistances(double[] p) {
        double[] conductances = member.coefficients();
        for (int b = 0, end = layout.end(Layout.Group.RESISTANCE); b < end; b++) {
            pass(
                    b,
                    conductances[b] * (p[2 * from[b]] - p[2 * to[b]]),
                    conductances[b] * (p[2 * from[b] + 1] - p[2 * to[b] + 1]));
        }
    }

    /** Flow = s × compliance × (drop − the drop at the start). */
    private void addCompliances(double[] p, double real, double imaginary) {
        double[] compliances = member.coefficients();
        double[] held = member.start().held();
        for (int b = layout.first(Layout.Group.COMPLIANCE), end = layout.end(Layout.Group.COMPLIANCE); b < end; b++) {
            double x = compliances[b] * (p[2 * from[b]] - p[2 * to[b]] - held[b]);
            double y = compliances[b] * (p[2 * from[b] + 1] - p[2 * to[b] + 1]);
            pass(b, real * x - imaginary * y, real * y + imaginary * x);
        }
    }

    /** Flow = the flow at the start + drop / (s × inertance). The arguments are the parts of 1/s. */
    private void addInertances(double[] p, double real, double imaginary) {
        double[] inverses = member.coefficients();
        double[] held = member.start().held();
        for (int b = layout.first(Layout.Group.INERTANCE); b < firstLaw; b++) {
            double x = inverses[b] * (p[2 * from[b]] - p[2 * to[b]]);
            double y = inverses[b] * (p[2 * from[b] + 1] - p[2 * to[b] + 1]);
            pass(b, held[b] + real * x - imaginary * y, real * y + imaginary * x);
        }
    }

    private void pass(int b, double real, double imaginary) {
        balance[2 * from[b]] -= real;
        balance[2 * from[b] + 1] -= imaginary;
        balance[2 * to[b]] += real;
        balance[2 * to[b] + 1] += imaginary;
    }

    private double correctPressures(int m) {
        double[] p = pressures[m];
        int end = 2 * layout.atmosphere();
        double largest = 0;
        for (int i = 0; i < end; i++) {
            p[i] += balance[i];
            // This form lets a NaN through, and is faster than Math.max.
            largest = Math.abs(balance[i]) <= largest || Double.isNaN(largest) ? largest : Math.abs(balance[i]);
        }
        balance[end] = 0;
        balance[end + 1] = 0;
        tie(m);
        return largest;
    }

    private double correctLaws(int m, double[] gains) {
        double largest = 0;
        int[] sensed = layout.sensed();
        for (int i = 0; i < lacking[m].length; i++) {
            int k = i / 2;
            double change = lacking[m][i]
                    + gains[3 * k] * changeBetween(from[firstLaw + k], to[firstLaw + k], i % 2)
                    + gains[3 * k + 2] * changeBetween(sensed[2 * k], sensed[2 * k + 1], i % 2);
            values[m][i] += change;
            largest = Math.max(largest, Math.abs(change));
        }
        return largest;
    }

    private double changeBetween(int one, int other, int part) {
        return balance[2 * layout.unknown(one) + part] - balance[2 * layout.unknown(other) + part];
    }

    /** Returns a copy of the guess of a step with one mode. */
    double[][] guess() {
        return new double[][] {pressures[0].clone(), values[0].clone()};
    }

    /** Sets the guess of a step with one mode to a part of the way from one guess to another. */
    void setGuess(double[][] one, double[][] other, double part) {
        Arrays.setAll(pressures[0], i -> one[0][i] + part * (other[0][i] - one[0][i]));
        Arrays.setAll(values[0], i -> one[1][i] + part * (other[1][i] - one[1][i]));
    }

    /**
     * Sums the modes at each node for a part of the step: the pressure itself, its rate (power 1) or its integral
     * (power -1). A branch then needs only the difference between its nodes.
     *
     * @return the sum that a constant pressure of 1 gives
     */
    private double sum(double part, int power, double[] into) {
        Arrays.fill(into, 0);
        double ofConstant = 0;
        for (int m = 0; m < method.modes().size(); m++) {
            Collocation.Mode mode = method.modes().get(m);
            double[] weight = method.weightAt(mode, part);
            double scale =
                    power < 0 ? size / (mode.real() * mode.real() + mode.imaginary() * mode.imaginary()) : 1 / size;
            double x = power == 0 ? 1 : scale * mode.real();
            double y = power * scale * mode.imaginary();
            double real = weight[0] * x - weight[1] * y;
            double imaginary = weight[0] * y + weight[1] * x;
            double[] p = pressures[m];
            for (int node = 0; node < into.length; node++) {
                into[node] += real * p[2 * node] - imaginary * p[2 * node + 1];
            }
            ofConstant += real;
        }
        return ofConstant;
    }

    /** Writes the state at the end of the step. */
    void finish() {
        double[] coefficients = member.coefficients();
        double[] held = member.start().held();
        State end = member.end();
        sum(1, 0, end.pressures());
        double ofConstant = sum(1, 1, sums);
        for (int b = layout.first(Layout.Group.COMPLIANCE), last = layout.end(Layout.Group.COMPLIANCE); b < last; b++) {
            end.held()[b] = end.pressures()[from[b]] - end.pressures()[to[b]];
            end.flows()[b] = coefficients[b] * (sums[from[b]] - sums[to[b]] - ofConstant * held[b]);
        }
        sum(1, -1, sums);
        for (int b = layout.first(Layout.Group.INERTANCE); b < held.length; b++) {
            end.held()[b] = held[b] + coefficients[b] * (sums[from[b]] - sums[to[b]]);
            end.flows()[b] = end.held()[b];
        }
        for (int b = firstLaw; b < firstTie; b++) {
            end.flows()[b] = atStage(values, b - firstLaw, method.stages() - 1);
        }
    }

    /**
     * Returns how far the polynomial through the stages misses the pressures and flows at the start, as a part of the
     * peaks. For four stages this grows with the fourth power of the step, and for a sudden jump it is the size of that
     * jump.
     */
    double defect(Peaks peaks) {
        double[] held = member.start().held();
        double[] coefficients = member.coefficients();
        double[] start = member.start().pressures();
        double pressure = 0;
        double peak = peaks.pressure();
        sum(0, 0, sums);
        for (int node = 0; node < start.length; node++) {
            double missed = Math.abs(sums[node] - start[node]);
            if (missed > pressure * peak) {
                pressure = Math.max(pressure, missed / Math.max(peak, Math.abs(start[node])));
            }
        }
        double flow = 0;
        sum(0, -1, sums);
        for (int b = layout.first(Layout.Group.INERTANCE); b < held.length; b++) {
            double missed = Math.abs(coefficients[b] * (sums[from[b]] - sums[to[b]]));
            flow = missed > flow ? missed : flow;
        }
        return Math.max(pressure, flow / peaks.flow());
    }
}
