/** The geometries of Jabłoński and Mroczka 2007, fig. 2, and a leaking valve. */
@NonNullByDefault
package org.lungbench.lungs.internal.valves;

import org.eclipse.jdt.annotation.NonNullByDefault;
