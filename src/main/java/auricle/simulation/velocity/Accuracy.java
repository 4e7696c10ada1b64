package auricle.simulation.velocity;

/** How much work a measurement of velocity may take. Lengths are in elements. */
enum Accuracy {
    /** For the velocities that every run prints. A bidomain is measured as its equivalent monodomain. */
    CHECK,
    CALIBRATION;

    int strips(int dimension) {
        return (dimension == 2 ? 2 : 1) * (this == CHECK ? 1 : 2);
    }

    /** The distance from a strip's centreline to its side. Waves are up to 2% slow on the narrower strips. */
    double halfWidth(int dimension) {
        if (this == CHECK) {
            return dimension == 2 ? 6 : 4;
        }
        return dimension == 2 ? 8 : 6;
    }

    /** A wider wavefront hardly feels the elements' shape, so a cable stands in for them. */
    double widestFront() {
        return this == CHECK ? 2 : 3.4;
    }
}
