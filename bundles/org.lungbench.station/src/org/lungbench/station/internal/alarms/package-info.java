/** The alarms and messages of a session. */
@NonNullByDefault
package org.lungbench.station.internal.alarms;

import org.eclipse.jdt.annotation.NonNullByDefault;
