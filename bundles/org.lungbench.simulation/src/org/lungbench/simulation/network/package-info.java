/** The branches that elements are made of. Every solver, fit and export works on these alone. */
@NonNullByDefault
package org.lungbench.simulation.network;

import org.eclipse.jdt.annotation.NonNullByDefault;
