/** Volumes, times and pressures of each breath. */
@NonNullByDefault
package org.lungbench.mechanics.internal.breaths;

import org.eclipse.jdt.annotation.NonNullByDefault;
