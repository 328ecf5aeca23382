/** Reads and writes SPICE netlists, in which volts are Pa and amperes are L/s. */
@NonNullByDefault
package org.lungbench.spice.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
