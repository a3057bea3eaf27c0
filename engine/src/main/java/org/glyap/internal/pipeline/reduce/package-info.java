/** Reductions: simpler problems, and how their answers combine. None knows another. */
@NullMarked
package org.glyap.internal.pipeline.reduce;

import org.jspecify.annotations.NullMarked;
