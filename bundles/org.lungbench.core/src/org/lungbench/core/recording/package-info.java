/** Recordings: immutable, evenly sampled signals in Pa, L and s, with inspiration positive. */
@NonNullByDefault
package org.lungbench.core.recording;

import org.eclipse.jdt.annotation.NonNullByDefault;
