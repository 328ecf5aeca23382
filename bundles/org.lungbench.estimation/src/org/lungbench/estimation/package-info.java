/** Fits models to data, says how well the data determine them, and designs experiments. */
@NonNullByDefault
package org.lungbench.estimation;

import org.eclipse.jdt.annotation.NonNullByDefault;
