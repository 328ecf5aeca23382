/** The clinical indices of a spectrum, such as R5 and AX. */
@NonNullByDefault
package org.lungbench.oscillometry.internal.indices;

import org.eclipse.jdt.annotation.NonNullByDefault;
