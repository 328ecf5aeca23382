/** Reference equations for oscillometry. */
@NonNullByDefault
package org.lungbench.oscillometry.internal.reference;

import org.eclipse.jdt.annotation.NonNullByDefault;
