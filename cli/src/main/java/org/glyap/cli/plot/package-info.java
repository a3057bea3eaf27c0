/** Charts, and the pages that hold them. */
@NullMarked
package org.glyap.cli.plot;

import org.jspecify.annotations.NullMarked;
