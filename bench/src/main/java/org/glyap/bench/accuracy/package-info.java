/** Whether intervals hold, and how soon a tolerance is reached. */
@NullMarked
package org.glyap.bench.accuracy;

import org.jspecify.annotations.NullMarked;
