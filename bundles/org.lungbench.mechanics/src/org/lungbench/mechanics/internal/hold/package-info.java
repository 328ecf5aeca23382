/** The pauses of a ventilator. */
@NonNullByDefault
package org.lungbench.mechanics.internal.hold;

import org.eclipse.jdt.annotation.NonNullByDefault;
