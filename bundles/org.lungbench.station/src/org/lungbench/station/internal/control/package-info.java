/** How the command line and the workbench run the station. It is not promised to plug-ins. */
@NonNullByDefault
package org.lungbench.station.internal.control;

import org.eclipse.jdt.annotation.NonNullByDefault;
