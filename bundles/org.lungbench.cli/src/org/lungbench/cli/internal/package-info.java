/** The headless application: arguments in, tables and files out. */
@NonNullByDefault
package org.lungbench.cli.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
