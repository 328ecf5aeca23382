/** Carries equations through time, from event to event, with their sensitivities. */
@NonNullByDefault
package org.lungbench.simulation.internal.run;

import org.eclipse.jdt.annotation.NonNullByDefault;
