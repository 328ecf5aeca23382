/** MATLAB files. */
@NonNullByDefault
package org.lungbench.formats.internal.mat;

import org.eclipse.jdt.annotation.NonNullByDefault;
