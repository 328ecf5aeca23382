/** The built-in solvers. */
@NonNullByDefault
package org.lungbench.solvers.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
