/** The commands that open and analyse recordings. */
@NonNullByDefault
package org.lungbench.analysis.commands.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
