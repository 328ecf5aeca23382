/** Recording as BDF+, in a way that survives a kill. */
@NonNullByDefault
package org.lungbench.station.internal.bdf;

import org.eclipse.jdt.annotation.NonNullByDefault;
