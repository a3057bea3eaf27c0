/** Labelled arrays, which every decoder gives, and the limits on them. */
package org.glyap.formats.data;
