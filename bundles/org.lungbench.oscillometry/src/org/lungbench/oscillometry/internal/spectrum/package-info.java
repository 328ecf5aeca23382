/** Estimates the impedance at known tones, from segments of a recording. */
@NonNullByDefault
package org.lungbench.oscillometry.internal.spectrum;

import org.eclipse.jdt.annotation.NonNullByDefault;
