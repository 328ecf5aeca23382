/** Resistance and compliance from the equation of motion. */
@NonNullByDefault
package org.lungbench.mechanics.internal.motion;

import org.eclipse.jdt.annotation.NonNullByDefault;
