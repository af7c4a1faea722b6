/** The look that every PDF shares: A4 pages with a numbered footer, headings, text and tables in one embedded font. */
@NullMarked
package org.studyloom.pdf;

import org.jspecify.annotations.NullMarked;
