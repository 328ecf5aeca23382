/** The commands of the station, and the kits for its devices and protocols. */
@NonNullByDefault
package org.lungbench.station.commands.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
