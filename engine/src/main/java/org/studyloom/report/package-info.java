/** One participant's scores over their visits, with norms, flags, signatures and provenance, as PDF and JSON. */
@NullMarked
package org.studyloom.report;

import org.jspecify.annotations.NullMarked;
