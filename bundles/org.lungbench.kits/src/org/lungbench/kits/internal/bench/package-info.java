/** The bench of disturbances, on which an analysis shows that it is right, or says why not. */
@NonNullByDefault
package org.lungbench.kits.internal.bench;

import org.eclipse.jdt.annotation.NonNullByDefault;
