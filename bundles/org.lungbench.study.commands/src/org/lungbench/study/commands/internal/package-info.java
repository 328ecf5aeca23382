/** The command that keeps a study, and the kit for its tables. */
@NonNullByDefault
package org.lungbench.study.commands.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
