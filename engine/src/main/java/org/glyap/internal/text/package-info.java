/** The wording of messages. */
@NullMarked
package org.glyap.internal.text;

import org.jspecify.annotations.NullMarked;
