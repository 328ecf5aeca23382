/** A cohort with its recordings and analyses: opening, editing and running it, and adding tables to its report. */
@NonNullByDefault
package org.lungbench.study;

import org.eclipse.jdt.annotation.NonNullByDefault;
