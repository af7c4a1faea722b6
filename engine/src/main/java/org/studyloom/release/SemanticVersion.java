package org.studyloom.release;

record SemanticVersion(int major, int minor, int patch) {
    static final SemanticVersion FIRST = new SemanticVersion(1, 0, 0);

    SemanticVersion after(ChangeSize change) {
        return switch (change) {
            case MAJOR -> new SemanticVersion(major + 1, 0, 0);
            case MINOR -> new SemanticVersion(major, minor + 1, 0);
            case PATCH -> new SemanticVersion(major, minor, patch + 1);
        };
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch;
    }
}
