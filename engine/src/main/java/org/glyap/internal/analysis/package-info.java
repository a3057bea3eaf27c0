/** What can be proved or probed of a model before any method runs. */
@NullMarked
package org.glyap.internal.analysis;

import org.jspecify.annotations.NullMarked;
