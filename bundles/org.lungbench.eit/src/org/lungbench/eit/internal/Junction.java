package org.lungbench.eit.internal;

/**
 * All of a lung that lies beyond one point of its airways, at several frequencies: three admittances between that
 * point, the pleura and the atmosphere. It starts at the alveoli, and moves towards the mouth.
 */
final class Junction {

    private final double[] omega;

    /** By their real and imaginary parts. */
    private final double[][] toAtmosphere;

    private final double[][] toPleura;
    private final double[][] pleuraToAtmosphere;

    /** The admittance of a unit of wall compliance. */
    private final double[][] ofWall;

    /** Takes angular frequencies in 1/s, and the time constant of the airways' walls in s. */
    Junction(double[] omega, double wallTime) {
        this.omega = omega;
        toAtmosphere = new double[2][omega.length];
        toPleura = new double[2][omega.length];
        pleuraToAtmosphere = new double[2][omega.length];
        ofWall = new double[2][omega.length];
        for (int k = 0; k < omega.length; k++) {
            addInverse(ofWall, k, wallTime, -1 / omega[k]);
        }
    }

    private static void addInverse(double[][] sum, int k, double real, double imaginary) {
        double inverse = 1 / (real * real + imaginary * imaginary);
        sum[0][k] += real * inverse;
        sum[1][k] -= imaginary * inverse;
    }

    private static void add(double[] sum, double factor, double[] values) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * values[k];
        }
    }

    void addCompliances(double gas, double wall) {
        add(toAtmosphere[1], gas, omega);
        add(toPleura[0], wall, ofWall[0]);
        add(toPleura[1], wall, ofWall[1]);
    }

    /** Adds tissue: three elements in series, and a resistance that relaxes with a time constant. */
    void addToPleura(double resistance, double inertance, double compliance, double relaxing, double time) {
        for (int k = 0; k < omega.length; k++) {
            double relaxed = relaxing / (1 + omega[k] * time * omega[k] * time);
            addInverse(
                    toPleura,
                    k,
                    resistance + relaxed,
                    omega[k] * (inertance - relaxed * time) - 1 / (omega[k] * compliance));
        }
    }

    void addPleuraToAtmosphere(double resistance, double inertance, double compliance) {
        for (int k = 0; k < omega.length; k++) {
            addInverse(pleuraToAtmosphere, k, resistance, omega[k] * inertance - 1 / (omega[k] * compliance));
        }
    }

    void addToAtmosphere(double resistance, double compliance) {
        for (int k = 0; k < omega.length; k++) {
            addInverse(toAtmosphere, k, resistance, -1 / (omega[k] * compliance));
        }
    }

    /** Joins another part of the lung at the same point. */
    void add(Junction other) {
        for (int part = 0; part < 2; part++) {
            add(toAtmosphere[part], 1, other.toAtmosphere[part]);
            add(toPleura[part], 1, other.toPleura[part]);
            add(pleuraToAtmosphere[part], 1, other.pleuraToAtmosphere[part]);
        }
    }

    /** Moves the point through an airway of impedance z, by the star-delta transformation. */
    void moveBehind(double resistance, double inertance) {
        double[] gasReals = toAtmosphere[0];
        double[] gasImaginaries = toAtmosphere[1];
        double[] wallReals = toPleura[0];
        double[] wallImaginaries = toPleura[1];
        double[] thirdReals = pleuraToAtmosphere[0];
        double[] thirdImaginaries = pleuraToAtmosphere[1];
        for (int k = 0; k < omega.length; k++) {
            double reactance = omega[k] * inertance;
            double gasReal = gasReals[k];
            double gasImaginary = gasImaginaries[k];
            double wallReal = wallReals[k];
            double wallImaginary = wallImaginaries[k];
            // Both admittances are divided by 1 + z × their sum.
            double real = 1 + resistance * (gasReal + wallReal) - reactance * (gasImaginary + wallImaginary);
            double imaginary = resistance * (gasImaginary + wallImaginary) + reactance * (gasReal + wallReal);
            double inverse = 1 / (real * real + imaginary * imaginary);
            gasReals[k] = (gasReal * real + gasImaginary * imaginary) * inverse;
            gasImaginaries[k] = (gasImaginary * real - gasReal * imaginary) * inverse;
            wallReals[k] = (wallReal * real + wallImaginary * imaginary) * inverse;
            wallImaginaries[k] = (wallImaginary * real - wallReal * imaginary) * inverse;
            // The third gains z × the old admittance to the atmosphere × the new one to the pleura.
            double x = resistance * gasReal - reactance * gasImaginary;
            double y = resistance * gasImaginary + reactance * gasReal;
            thirdReals[k] += x * wallReals[k] - y * wallImaginaries[k];
            thirdImaginaries[k] += x * wallImaginaries[k] + y * wallReals[k];
        }
    }

    /** Returns the impedance from the point to the atmosphere, as a spectrum. */
    double[] impedance() {
        double[][] series = new double[2][omega.length];
        double[][] inverse = new double[2][omega.length];
        double[][] whole = {toAtmosphere[0].clone(), toAtmosphere[1].clone()};
        double[] spectrum = new double[2 * omega.length];
        for (int k = 0; k < omega.length; k++) {
            addInverse(series, k, toPleura[0][k], toPleura[1][k]);
            addInverse(series, k, pleuraToAtmosphere[0][k], pleuraToAtmosphere[1][k]);
            addInverse(whole, k, series[0][k], series[1][k]);
            addInverse(inverse, k, whole[0][k], whole[1][k]);
            spectrum[2 * k] = inverse[0][k];
            spectrum[2 * k + 1] = inverse[1][k];
        }
        return spectrum;
    }
}
