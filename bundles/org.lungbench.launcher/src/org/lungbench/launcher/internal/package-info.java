/** The main class of the start script. It runs from the class path, before there are any bundles. */
@NonNullByDefault
package org.lungbench.launcher.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
