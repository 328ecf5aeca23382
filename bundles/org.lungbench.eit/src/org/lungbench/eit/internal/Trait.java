package org.lungbench.eit.internal;

/**
 * The ways in which a lung and its sensors may differ from the normal {@code tree}. Each has a coordinate whose prior
 * is a standard normal, and a spread, which is the SD of its logarithm unless its comment says otherwise. The spreads
 * are our own choice, and were checked on a simulated population.
 */
enum Trait {
    /** The size of the body, which multiplies all resistances and elastances, and inertances by less. */
    SMALLNESS(0.1),
    /** Of a resistance before the mouth that the user has not declared, such as a filter's. */
    MOUTHPIECE(2.2),
    MOUTH_RESISTANCE(0.35),
    MOUTH_INERTANCE(0.3),
    MOUTH_COMPLIANCE(0.4),
    CHEEK_RESISTANCE(0.7),
    CHEEK_COMPLIANCE(0.9),
    /** Of the diameter of all airways. */
    CALIBRE(0.08),
    /** Of the resistance that narrowing adds to the generations 0 to 4, 5 to 10, and 11 on. */
    CENTRAL_NARROWING(1.3),
    MIDDLE_NARROWING(1.3),
    PERIPHERAL_NARROWING(1.3),
    /** Of the diameters in one half of the lung over those in the other, beyond the main bronchi. */
    UNEVENNESS(0.1),
    /** Of the narrowing in one half over that in the other. */
    UNEVEN_NARROWING(1.5),
    WALL_COMPLIANCE(0.45),
    /** Of the compliance of the peripheral walls over that of the central ones. */
    WALL_GRADIENT(0.3),
    /** The SD of the power of the area, about a half, by which a narrowed airway's wall loses compliance. */
    WALL_STIFFENING(0.4),
    /** Of the time constant of the walls. */
    WALL_DAMPING(1.5),
    GAS_VOLUME(0.22),
    /** Of the resistances of lung tissue and chest wall together. */
    TISSUE_RESISTANCE(0.3),
    LUNG_RESISTANCE(0.35),
    LUNG_INERTANCE(0.4),
    CHEST_INERTANCE(0.4),
    TISSUE_COMPLIANCE(0.35),
    /** Of the resistance and the time constant of stress relaxation in the tissue. */
    RELAXATION(1.5),
    RELAXATION_TIME(0.8),
    /** The SD of the pressure's delay behind the flow, in s. */
    SENSOR_DELAY(0.0005),
    /** The SD of the logarithm of the ratio of the sensors' gains at 200 Hz, and of their further phase there. */
    SENSOR_GAIN(0.15),
    SENSOR_PHASE(0.1);

    static final int COUNT = values().length;

    private final double spread;

    Trait(double spread) {
        this.spread = spread;
    }

    double deviation(double[] point) {
        return spread * point[ordinal()];
    }

    double factor(double[] point) {
        return Math.exp(deviation(point));
    }
}
