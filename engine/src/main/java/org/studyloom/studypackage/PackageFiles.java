package org.studyloom.studypackage;

/** A package's files, in an archive or in a folder. */
public interface PackageFiles {
    /** Refuses a file that is missing, damaged or over the limit. */
    byte[] read(String path, int maxMegabytes);
}
