/** Impedance from forced oscillation and the optimised ventilator waveform. */
@NonNullByDefault
package org.lungbench.oscillometry.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
