package auricle.simulation.output;

/** The iterations of a step, as a summary gives them. */
record Iterations(double mean, int max) {}
