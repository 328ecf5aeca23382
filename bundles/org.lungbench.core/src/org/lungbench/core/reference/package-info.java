/** Reference values: what is predicted for a subject, and what counts as a response to a bronchodilator. */
@NonNullByDefault
package org.lungbench.core.reference;

import org.eclipse.jdt.annotation.NonNullByDefault;
