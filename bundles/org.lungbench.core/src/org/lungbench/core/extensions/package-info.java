/** Finds the contributions of plug-ins, and keeps the failure of one away from the others. */
@NonNullByDefault
package org.lungbench.core.extensions;

import org.eclipse.jdt.annotation.NonNullByDefault;
