/** What becomes of finished files, and the summary of each day. */
@NonNullByDefault
package org.lungbench.station.internal.archive;

import org.eclipse.jdt.annotation.NonNullByDefault;
