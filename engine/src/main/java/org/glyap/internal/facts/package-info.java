/** What can be proved or probed of a model before any method runs. */
@NullMarked
package org.glyap.internal.facts;

import org.jspecify.annotations.NullMarked;
