/** The installed plug-ins, for the front ends that start or list them. */
@NonNullByDefault
package org.lungbench.manager;

import org.eclipse.jdt.annotation.NonNullByDefault;
