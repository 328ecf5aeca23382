/** The extension point for commands of the headless application. */
@NonNullByDefault
package org.lungbench.cli;

import org.eclipse.jdt.annotation.NonNullByDefault;
