/** The view of the station, and the service that runs it. */
@NonNullByDefault
package org.lungbench.station.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
