/** Estimates the delay, noise, offset and clipping of signals, for every analysis. */
@NonNullByDefault
package org.lungbench.core.quality;

import org.eclipse.jdt.annotation.NonNullByDefault;
