/** The enhanced interrupter technique: a lung model fitted to the pressure in each occlusion. */
@NonNullByDefault
package org.lungbench.eit.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
