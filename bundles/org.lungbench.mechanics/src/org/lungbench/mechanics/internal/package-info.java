/** Breath-by-breath measurements: volumes and times, the equation of motion, and holds. */
@NonNullByDefault
package org.lungbench.mechanics.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
