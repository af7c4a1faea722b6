package org.studyloom.scoring;

/**
 * Where a score stands among a norm group. Higher is always better: for times and errors, z has its sign turned.
 *
 * @param percentile from 0 to 100, taking the group's scores to be normally distributed
 * @param norms the name and version of the table
 */
public record Standing(double z, double percentile, String band, String norms) {}
