/** How long a product remembers its start, and how far that can move an estimate. */
@NullMarked
package org.glyap.internal.run.burnin;

import org.jspecify.annotations.NullMarked;
