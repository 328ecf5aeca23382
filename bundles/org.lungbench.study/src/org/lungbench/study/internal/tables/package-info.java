/** A study's results, as the tables of a paper. */
@NonNullByDefault
package org.lungbench.study.internal.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
