package org.studyloom.participant;

/**
 * A participant's identity is being erased. What was encrypted under their key needs no listener; whatever else could
 * lead to them is removed by one, in the same transaction.
 */
public record IdentityErased(Participant participant) {}
