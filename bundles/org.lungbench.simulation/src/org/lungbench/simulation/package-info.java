/** Simulates lungs under protocols, and the extension points for elements, valves, models and protocols. */
@NonNullByDefault
package org.lungbench.simulation;

import org.eclipse.jdt.annotation.NonNullByDefault;
