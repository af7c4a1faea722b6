/**
 * Who is calling and what they may do. Staff sign in to a session kept in PostgreSQL; participants and scripts send a bearer token.
 * Every route under {@code /api} states who may call it ({@link org.studyloom.access.Requires} and its siblings) and is
 * refused otherwise. {@link org.studyloom.access.Access} is the one place that turns a caller's grants into the studies
 * and sites they may see.
 */
@NullMarked
package org.studyloom.access;

import org.jspecify.annotations.NullMarked;
