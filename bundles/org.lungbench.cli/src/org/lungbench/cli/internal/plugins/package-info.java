/** Listing, making, checking and installing plug-ins. */
@NonNullByDefault
package org.lungbench.cli.internal.plugins;

import org.eclipse.jdt.annotation.NonNullByDefault;
