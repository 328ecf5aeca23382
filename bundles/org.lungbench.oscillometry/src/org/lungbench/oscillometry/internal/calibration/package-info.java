/** Corrects for the apparatus, and checks it against a known load. */
@NonNullByDefault
package org.lungbench.oscillometry.internal.calibration;

import org.eclipse.jdt.annotation.NonNullByDefault;
