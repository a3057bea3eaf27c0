/** How long a product remembers its start, and the bias that is left. */
@NullMarked
package org.glyap.internal.method.forgetting;

import org.jspecify.annotations.NullMarked;
