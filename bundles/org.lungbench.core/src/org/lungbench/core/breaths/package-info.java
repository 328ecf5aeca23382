/** Splits a recording into breaths, for every analysis that needs them. */
@NonNullByDefault
package org.lungbench.core.breaths;

import org.eclipse.jdt.annotation.NonNullByDefault;
