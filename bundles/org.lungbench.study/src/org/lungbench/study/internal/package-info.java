/** The study's files, and the changes to them. */
@NonNullByDefault
package org.lungbench.study.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
