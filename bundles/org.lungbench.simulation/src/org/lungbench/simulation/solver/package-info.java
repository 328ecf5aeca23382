/** The extension point for methods that carry a circuit's state through time. */
@NonNullByDefault
package org.lungbench.simulation.solver;

import org.eclipse.jdt.annotation.NonNullByDefault;
