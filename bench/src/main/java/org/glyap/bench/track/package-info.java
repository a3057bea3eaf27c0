/** Comparisons between revisions, and the history of the records. */
@NullMarked
package org.glyap.bench.track;

import org.jspecify.annotations.NullMarked;
