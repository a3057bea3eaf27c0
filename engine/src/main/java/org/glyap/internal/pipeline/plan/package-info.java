/** The choice of methods for a problem that cannot be reduced. */
@NullMarked
package org.glyap.internal.pipeline.plan;

import org.jspecify.annotations.NullMarked;
