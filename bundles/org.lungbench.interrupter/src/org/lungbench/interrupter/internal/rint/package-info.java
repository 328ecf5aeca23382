/** The interrupter resistance. */
@NonNullByDefault
package org.lungbench.interrupter.internal.rint;

import org.eclipse.jdt.annotation.NonNullByDefault;
