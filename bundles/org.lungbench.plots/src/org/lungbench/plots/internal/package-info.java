/** Reduction and drawing. */
@NonNullByDefault
package org.lungbench.plots.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
