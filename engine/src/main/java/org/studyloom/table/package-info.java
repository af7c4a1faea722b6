/**
 * The one reader of the tables that people bring: CSV, TSV and XLSX, however they were saved. It finds the header,
 * keeps every cell as text, and reads dates without guessing.
 */
@NullMarked
package org.studyloom.table;

import org.jspecify.annotations.NullMarked;
