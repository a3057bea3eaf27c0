/** The built-in models. */
@NullMarked
package org.glyap.internal.model.builtin;

import org.jspecify.annotations.NullMarked;
