/** Units of measurement. Inside Lungbench every number is in Pa, L and s; units matter at the edges only. */
@NonNullByDefault
package org.lungbench.core.units;

import org.eclipse.jdt.annotation.NonNullByDefault;
