/** The one way through the engine: analyse, reduce, plan, run, combine, audit. */
@NullMarked
package org.glyap.internal.pipeline;

import org.jspecify.annotations.NullMarked;
