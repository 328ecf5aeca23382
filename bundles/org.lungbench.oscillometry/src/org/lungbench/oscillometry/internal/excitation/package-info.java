/** Finds the tones that a device played, and when it played them. */
@NonNullByDefault
package org.lungbench.oscillometry.internal.excitation;

import org.eclipse.jdt.annotation.NonNullByDefault;
