/** The one way through the engine: analyse, reduce, plan, run, combine, audit. */
@NullMarked
package org.glyap.internal.ask;

import org.jspecify.annotations.NullMarked;
