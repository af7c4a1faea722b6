/** How staff go over a record: they lock it, query its answers and scores, and write notes and addenda. */
@NullMarked
package org.studyloom.review;

import org.jspecify.annotations.NullMarked;
