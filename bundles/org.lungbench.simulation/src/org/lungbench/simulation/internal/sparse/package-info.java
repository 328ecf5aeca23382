/** Solves large networks by sparse nodal analysis, at a cost that is in proportion to the size of a tree. */
@NonNullByDefault
package org.lungbench.simulation.internal.sparse;

import org.eclipse.jdt.annotation.NonNullByDefault;
