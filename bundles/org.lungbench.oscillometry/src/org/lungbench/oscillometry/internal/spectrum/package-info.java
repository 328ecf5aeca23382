/** Finds the excited tones, and measures the impedance at each. */
@NonNullByDefault
package org.lungbench.oscillometry.internal.spectrum;

import org.eclipse.jdt.annotation.NonNullByDefault;
