/** Opens files as recordings. Readers parse formats; roles, units, time and sign are settled here, once for all. */
@NonNullByDefault
package org.lungbench.core.reading;

import org.eclipse.jdt.annotation.NonNullByDefault;
