package auricle.measure;

import auricle.input.SourceLocation;

/** A named point as a case gives it, with three coordinates in mm and the location of those in the case. */
public record ProbeSpec(String name, double[] at, SourceLocation location) {}
