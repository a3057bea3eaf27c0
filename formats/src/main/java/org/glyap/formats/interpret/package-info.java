/** From labelled arrays to a set of matrices, alike for every format. */
package org.glyap.formats.interpret;
