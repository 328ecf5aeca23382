/** The built-in commands. */
@NonNullByDefault
package org.lungbench.cli.internal.commands;

import org.eclipse.jdt.annotation.NonNullByDefault;
