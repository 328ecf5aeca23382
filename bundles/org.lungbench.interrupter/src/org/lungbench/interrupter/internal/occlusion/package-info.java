/** Finds occlusions in pressure and flow, times them, and judges whether they are sound. */
@NonNullByDefault
package org.lungbench.interrupter.internal.occlusion;

import org.eclipse.jdt.annotation.NonNullByDefault;
