/** Turns a network into equations, in time and in frequency. */
@NonNullByDefault
package org.lungbench.simulation.internal.equations;

import org.eclipse.jdt.annotation.NonNullByDefault;
