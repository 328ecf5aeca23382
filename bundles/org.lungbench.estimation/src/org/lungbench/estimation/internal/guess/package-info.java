/** Reads the timing of the valve and the resistance of the sensor off a recording. */
@NonNullByDefault
package org.lungbench.estimation.internal.guess;

import org.eclipse.jdt.annotation.NonNullByDefault;
