/** A session: its threads, and what passes between them. */
@NonNullByDefault
package org.lungbench.station.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
