/** What every method shares: its settings, its result, progress and threads. */
@NullMarked
package org.glyap.internal.run;

import org.jspecify.annotations.NullMarked;
