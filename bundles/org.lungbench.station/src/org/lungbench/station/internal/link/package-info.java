/** The connection to a device, its clock, and its return after a loss. */
@NonNullByDefault
package org.lungbench.station.internal.link;

import org.eclipse.jdt.annotation.NonNullByDefault;
