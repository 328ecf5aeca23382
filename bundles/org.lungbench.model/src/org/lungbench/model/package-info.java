/** Builds circuits in code, and stores them as {@code .lung} files. */
@NonNullByDefault
package org.lungbench.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
