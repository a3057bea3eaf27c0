/**
 * Everything that can be proved or probed of a model before any method runs. Read {@link Facts}
 * first.
 */
@NullMarked
package org.glyap.internal.facts;

import org.jspecify.annotations.NullMarked;
