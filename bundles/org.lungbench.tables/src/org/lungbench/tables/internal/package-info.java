/** The built-in tables of a study's report, and their statistics. */
@NonNullByDefault
package org.lungbench.tables.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
