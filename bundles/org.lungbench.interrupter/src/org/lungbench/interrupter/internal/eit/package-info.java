/** The enhanced interrupter technique: a lung model fitted to the pressure in each occlusion. */
@NonNullByDefault
package org.lungbench.interrupter.internal.eit;

import org.eclipse.jdt.annotation.NonNullByDefault;
