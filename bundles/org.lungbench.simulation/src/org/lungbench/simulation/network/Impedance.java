package org.lungbench.simulation.network;

/**
 * Pressure over flow at one frequency.
 *
 * @param resistance the part in phase, in Pa·s/L
 * @param reactance the part that leads by a quarter cycle, in Pa·s/L
 * @since 1.0
 */
public record Impedance(double resistance, double reactance) {}
