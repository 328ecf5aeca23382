/** What an analysis, a simulation or a fit hands to terminals, files and views. */
@NonNullByDefault
package org.lungbench.core.result;

import org.eclipse.jdt.annotation.NonNullByDefault;
