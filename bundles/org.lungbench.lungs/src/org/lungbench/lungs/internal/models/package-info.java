/** The built-in lung models. Each only builds a circuit. */
@NonNullByDefault
package org.lungbench.lungs.internal.models;

import org.eclipse.jdt.annotation.NonNullByDefault;
