/** Reductions: simpler problems, and how their answers combine. None knows another. */
@NullMarked
package org.glyap.internal.ask.reduce;

import org.jspecify.annotations.NullMarked;
