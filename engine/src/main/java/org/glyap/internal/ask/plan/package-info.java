/** The choice of methods for a problem that cannot be reduced. */
@NullMarked
package org.glyap.internal.ask.plan;

import org.jspecify.annotations.NullMarked;
