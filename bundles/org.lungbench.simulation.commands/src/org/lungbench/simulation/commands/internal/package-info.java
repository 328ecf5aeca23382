/** The commands that simulate, fit and design. */
@NonNullByDefault
package org.lungbench.simulation.commands.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
