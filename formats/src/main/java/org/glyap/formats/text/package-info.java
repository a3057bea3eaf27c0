/** Lines of text, and the text formats that belong to no one program. */
package org.glyap.formats.text;
