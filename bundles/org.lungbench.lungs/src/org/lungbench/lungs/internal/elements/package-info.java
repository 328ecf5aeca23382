/** The built-in circuit elements. */
@NonNullByDefault
package org.lungbench.lungs.internal.elements;

import org.eclipse.jdt.annotation.NonNullByDefault;
