package auricle.simulation.output;

/** The mean and maximum iterations per step, as the summary gives them. */
record Iterations(double mean, int max) {}
