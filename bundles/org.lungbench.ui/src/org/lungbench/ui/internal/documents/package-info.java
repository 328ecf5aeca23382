/** The open documents and their editors, with saving and recovery. */
@NonNullByDefault
package org.lungbench.ui.internal.documents;

import org.eclipse.jdt.annotation.NonNullByDefault;
