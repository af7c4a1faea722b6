/** A study as CDISC ODM 1.3.2: its metadata, its people and sites, and its data with audit records and signatures. */
@NullMarked
package org.studyloom.odm;

import org.jspecify.annotations.NullMarked;
