/** The occlusion in the frequency domain: its resonances, and the input impedance. */
@NonNullByDefault
package org.lungbench.interrupter.internal.spectrum;

import org.eclipse.jdt.annotation.NonNullByDefault;
