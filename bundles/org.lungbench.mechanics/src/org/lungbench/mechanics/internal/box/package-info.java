/** The body plethysmograph, and the forced expiration that goes with it. */
@NonNullByDefault
package org.lungbench.mechanics.internal.box;

import org.eclipse.jdt.annotation.NonNullByDefault;
