/** The latest samples, and their analysis while the session runs. */
@NonNullByDefault
package org.lungbench.station.internal.live;

import org.eclipse.jdt.annotation.NonNullByDefault;
