/** Live measurement: the extension point for device drivers, and the station that records from them. */
@NonNullByDefault
package org.lungbench.station;

import org.eclipse.jdt.annotation.NonNullByDefault;
