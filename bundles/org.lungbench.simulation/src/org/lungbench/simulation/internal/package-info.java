/** From a circuit and a protocol to a recording. */
@NonNullByDefault
package org.lungbench.simulation.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
