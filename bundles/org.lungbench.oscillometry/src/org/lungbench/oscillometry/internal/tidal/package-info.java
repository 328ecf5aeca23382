/** Follows the impedance through quiet breathing: artefacts, and values within the breath. */
@NonNullByDefault
package org.lungbench.oscillometry.internal.tidal;

import org.eclipse.jdt.annotation.NonNullByDefault;
