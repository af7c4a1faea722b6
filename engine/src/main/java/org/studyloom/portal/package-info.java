/**
 * What staff look at across a study: its overview, and the lists of participants and windows behind the figures. It
 * only reads, in SQL, from the tables of other capabilities.
 */
@NullMarked
package org.studyloom.portal;

import org.jspecify.annotations.NullMarked;
